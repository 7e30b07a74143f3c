package sheet

import (
	"errors"
	"fmt"
	"path"
)

// book is what the sheets of an .xlsx workbook share.
type book struct {
	parts    parts
	tabs     []tab
	from1904 bool
	// uncalculated marks a workbook whose writer left its formulas to the reader.
	uncalculated bool
	strings      []string
	styles       styles
	room         int // the cells that may still be read
}

// tab is a sheet as the workbook lists it.
type tab struct {
	name, part string
	hidden     bool
}

func parseWorkbook(name string, data []byte) (sheets []*Sheet, err error) {
	b, err := openBook(data)
	if err != nil {
		return nil, err
	}
	for _, t := range b.tabs {
		s := &Sheet{Name: name, hidden: t.hidden, from1904: b.from1904}
		if len(b.tabs) > 1 {
			s.Name = fmt.Sprintf("%s[%s]", name, t.name)
		}
		if err := b.readSheet(s, t.part); err != nil {
			return nil, err
		}
		sheets = append(sheets, s)
	}
	return sheets, nil
}

func openBook(data []byte) (b *book, err error) {
	b = &book{room: maxCells}
	if b.parts, err = unpack(data); err != nil {
		return nil, err
	}
	roots, _ := b.parts.links("/") // without them, the usual place is tried
	main := target(roots, "officeDocument", "/xl/workbook.xml")
	links, err := b.parts.links(main)
	if err != nil {
		return nil, err
	}
	if err := b.readTabs(main, links); err != nil {
		return nil, err
	}
	// A workbook of plain numbers needs neither of these parts.
	if part := target(links, "sharedStrings", path.Join(path.Dir(main), "sharedstrings.xml")); b.parts[part] != nil {
		if b.strings, err = readStrings(b.parts, part); err != nil {
			return nil, err
		}
	}
	if part := target(links, "styles", path.Join(path.Dir(main), "styles.xml")); b.parts[part] != nil {
		b.styles, err = readStyles(b.parts, part)
	}
	return b, err
}

func (b *book) readTabs(main string, links []link) error {
	targets := map[string]string{}
	for _, l := range links {
		targets[l.id] = l.target
	}
	err := b.parts.walk(main, visitor{open: func(e element) error {
		switch e.name() {
		case "workbookPr": // an extension has a second, which says nothing of dates
			b.from1904 = b.from1904 || e.flag("date1904")
		case "calcPr":
			b.uncalculated = e.flag("fullCalcOnLoad")
		case "sheet":
			state := e.attribute("state")
			b.tabs = append(b.tabs, tab{e.attribute("name"), targets[e.attribute("id")], state != "" && state != "visible"})
		}
		return nil
	}})
	if err == nil && len(b.tabs) == 0 {
		return damaged(errors.New("it does not list its sheets"))
	}
	return err
}
