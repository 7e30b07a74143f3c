package sheet

// styles holds the number formats of a workbook.
type styles struct {
	ids     []int          // of each style's format
	codes   map[int]string // of the workbook's own formats, by id
	formats map[int]format // those that have been parsed, by id
}

func readStyles(p parts, part string) (styles, error) {
	s := styles{codes: map[int]string{}, formats: map[int]format{}}
	list := "" // named and conditional styles have the same elements, in lists of their own
	err := p.walk(part, visitor{
		open: func(e element) error {
			switch name := e.name(); {
			case name == "numFmts", name == "cellXfs":
				list = name
			case name == "numFmt" && list == "numFmts":
				s.codes[whole(e.attribute("numFmtId"))] = e.attribute("formatCode")
			case name == "xf" && list == "cellXfs":
				s.ids = append(s.ids, whole(e.attribute("numFmtId")))
			}
			return nil
		},
		close: func(name string) error {
			if name == list {
				list = ""
			}
			return nil
		},
	})
	return s, err
}

func (s *styles) format(style int) format {
	if style < 0 || style >= len(s.ids) {
		return nil
	}
	id := s.ids[style]
	f, parsed := s.formats[id]
	if !parsed {
		code, own := s.codes[id]
		if !own {
			code = builtInCode(id)
		}
		f = parseFormat(code)
		s.formats[id] = f
	}
	return f
}
