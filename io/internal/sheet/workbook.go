package sheet

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/brace-fem/brace/internal/text"
)

func damaged(cause error) error {
	return fmt.Errorf("it is damaged, or is not an .xlsx workbook (%w); save it again as .xlsx or CSV", cause)
}

// unpack trusts the sizes that an archive declares, since the reader of its
// parts stops at them.
func unpack(data []byte) (*zip.Reader, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged(err)
	}
	size := 0.0
	for _, part := range archive.File {
		size += float64(part.UncompressedSize64)
	}
	if size > maxUnpacked {
		return nil, fmt.Errorf("it unpacks to more than %s, the limit; save the sheets that are needed on their own", text.Size(maxUnpacked))
	}
	return archive, nil
}

func parseWorkbook(name string, data []byte) (sheets []*Sheet, err error) {
	archive, err := unpack(data)
	if err != nil {
		return nil, err
	}
	// The library indexes by numbers that the file gives.
	defer func() {
		if cause := recover(); cause != nil {
			sheets, err = nil, damaged(fmt.Errorf("%v", cause))
		}
	}()
	// Raw values keep the digits that a cell's format hides, and make dates plain serials.
	book, err := excelize.OpenReader(bytes.NewReader(data),
		excelize.Options{RawCellValue: true, UnzipSizeLimit: maxUnpacked, UnzipXMLSizeLimit: maxUnpacked})
	if err != nil {
		return nil, damaged(err)
	}
	defer book.Close()
	properties, err := book.GetWorkbookProps()
	if err != nil {
		return nil, damaged(err)
	}
	parts, err := sheetParts(archive)
	if err != nil {
		return nil, damaged(err)
	}
	tabs, room := book.GetSheetList(), maxCells
	looks := newLooks(book)
	for i, tab := range tabs {
		s := &Sheet{Name: name, from1904: properties.Date1904 != nil && *properties.Date1904}
		if len(tabs) > 1 {
			s.Name = fmt.Sprintf("%s[%s]", name, tab)
		}
		visible, _ := book.GetSheetVisible(tab)
		s.hidden = !visible
		if s.Rows, err = readRows(book, tab, &room); err != nil {
			return nil, err
		}
		if len(s.Rows) > 0 {
			if err := looks.apply(s, parts[book.WorkBook.Sheets.Sheet[i].ID], &room); err != nil {
				return nil, err
			}
		}
		sheets = append(sheets, s)
	}
	return sheets, nil
}

// readRows returns the values that are stored. It takes each cell that it meets,
// empty or not, from the room that is left.
func readRows(book *excelize.File, tab string, room *int) ([]text.Row, error) {
	stream, err := book.Rows(tab)
	if err != nil {
		return nil, damaged(err)
	}
	defer stream.Close()
	var rows []text.Row
	for line := 1; stream.Next(); line++ {
		cells, err := stream.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, damaged(err)
		}
		*room -= 1 + len(cells)
		if *room < 0 || len(cells) > maxColumns || len(rows) >= maxRows {
			return nil, errTooLarge
		}
		for i := range cells {
			cells[i] = strings.TrimSpace(cells[i])
		}
		if len(cells) > 0 {
			rows = append(rows, text.Row{Line: line, Cells: slices.Clip(cells)})
		}
	}
	if err := stream.Error(); err != nil {
		return nil, damaged(err)
	}
	return rows, nil
}

// sheetParts finds the archive's sheets, by the ids that the workbook gives them.
func sheetParts(archive *zip.Reader) (map[string]*zip.File, error) {
	files := map[string]*zip.File{}
	var list *zip.File
	for _, file := range archive.File {
		name := strings.ToLower(strings.ReplaceAll(file.Name, `\`, "/"))
		files[name] = file
		if path.Base(name) == "workbook.xml.rels" {
			list = file
		}
	}
	if list == nil {
		return nil, errors.New("it does not list its sheets")
	}
	r, err := list.Open()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	var links struct {
		Relationship []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:",attr"`
		}
	}
	err = xml.NewDecoder(r).Decode(&links)
	parts := map[string]*zip.File{}
	home := path.Dir(path.Dir(strings.ReplaceAll(list.Name, `\`, "/")))
	for _, link := range links.Relationship {
		target, absolute := strings.CutPrefix(link.Target, "/")
		if !absolute {
			target = path.Join(home, target)
		}
		parts[link.ID] = files[strings.ToLower(target)]
	}
	return parts, err
}
