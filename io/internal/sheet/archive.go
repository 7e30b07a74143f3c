package sheet

import (
	"archive/zip"
	"bufio"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"golang.org/x/text/encoding/charmap"

	"github.com/brace-fem/brace/internal/text"
)

func damaged(cause error) error {
	return fmt.Errorf("it is damaged, or is not an .xlsx workbook (%w); save it again as .xlsx or CSV", cause)
}

// parts are the files in a workbook's archive, by partName.
type parts map[string]*zip.File

// partName evens out the ways in which writers spell one path.
func partName(name string) string {
	return path.Join("/", strings.ToLower(strings.ReplaceAll(name, `\`, "/")))
}

// unpack trusts the sizes that an archive declares, since the reader of its
// parts stops at them.
func unpack(data []byte) (parts, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged(err)
	}
	all, size := parts{}, 0.0
	for _, part := range archive.File {
		all[partName(part.Name)] = part
		size += float64(part.UncompressedSize64)
	}
	if size > maxUnpacked {
		return nil, fmt.Errorf("it unpacks to more than %s, the limit; save the sheets that are needed on their own", text.Size(maxUnpacked))
	}
	return all, nil
}

// link leads from one part to another. Its kind is the last word of its type, such as "styles".
type link struct{ id, kind, target string }

// links returns those of a part, or of the whole archive for "/".
func (p parts) links(from string) (links []link, err error) {
	folder, name := path.Split(from)
	err = p.walk(folder+"_rels/"+name+".rels", visitor{open: func(e element) error {
		if e.name() == "Relationship" {
			target := strings.ReplaceAll(e.attribute("Target"), `\`, "/")
			if !path.IsAbs(target) {
				target = folder + target
			}
			links = append(links, link{e.attribute("Id"), path.Base(e.attribute("Type")), partName(target)})
		}
		return nil
	}})
	return links, err
}

// target returns the part that the first link of a kind leads to, or else the usual one.
func target(links []link, kind, usual string) string {
	for _, l := range links {
		if l.kind == kind {
			return l.target
		}
	}
	return usual
}

// element is an opening tag. Namespaces are ignored, so that the strict and the transitional format read alike.
type element xml.StartElement

func (e element) name() string { return e.Name.Local }

func (e element) attribute(name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (e element) flag(name string) bool {
	value := e.attribute(name)
	return value == "1" || strings.EqualFold(value, "true")
}

// visitor is told of what a part holds, in order. Only open is required.
type visitor struct {
	open  func(element) error
	text  func([]byte)
	close func(name string) error
}

// walk streams a part, so that its size costs no memory. Each part is read once
// at most, which bounds the work by the size of the archive.
func (p parts) walk(name string, v visitor) error {
	part := p[name]
	if part == nil {
		return damaged(fmt.Errorf("it lacks the part %q", text.Clip(name)))
	}
	delete(p, name)
	r, err := part.Open()
	if err != nil {
		return damaged(err)
	}
	defer r.Close()
	decoder := xml.NewDecoder(bufio.NewReader(r))
	decoder.CharsetReader = westernReader
	return v.visit(decoder)
}

func (v visitor) visit(decoder *xml.Decoder) error {
	for depth := 0; ; {
		token, err := decoder.RawToken()
		switch {
		case errors.Is(err, io.EOF) && depth == 0:
			return nil
		case errors.Is(err, io.EOF):
			return damaged(io.ErrUnexpectedEOF)
		case err != nil:
			return damaged(err)
		}
		switch t := token.(type) {
		case xml.StartElement:
			depth++
			err = v.open(element(t))
		case xml.CharData:
			if v.text != nil {
				v.text(t)
			}
		case xml.EndElement:
			depth--
			if v.close != nil {
				err = v.close(t.Name.Local)
			}
		}
		if err != nil {
			return err
		}
	}
}

// westernReader decodes a part that declares an encoding other than "UTF-8".
func westernReader(charset string, r io.Reader) (io.Reader, error) {
	switch strings.ToLower(charset) {
	case "utf8":
		return r, nil
	case "windows-1252", "cp1252", "iso-8859-1", "latin1", "us-ascii", "ascii":
		return charmap.Windows1252.NewDecoder().Reader(r), nil
	}
	return nil, errors.ErrUnsupported
}
