package sheet

import (
	"strconv"
	"strings"
	"unicode/utf16"
)

// richText gathers the words of one string of a workbook, which may come in several runs.
type richText struct {
	words []byte
	// A phonetic guide holds text too, but is no part of what the cell says.
	inText, inGuide bool
}

// mark notes that an element has opened or closed.
func (r *richText) mark(name string, open bool) {
	switch name {
	case "t":
		r.inText = open
	case "rPh":
		r.inGuide = open
	}
}

func (r *richText) add(words []byte) {
	if r.inText && !r.inGuide {
		r.words = append(r.words, words...)
	}
}

// take returns the string, and starts the next.
func (r *richText) take() string {
	s := unescape(string(r.words))
	*r = richText{words: r.words[:0]}
	return s
}

// unescape restores the letters that XML cannot hold, which are written as in "_x000D_".
func unescape(s string) string {
	if !strings.Contains(s, "_x") {
		return s
	}
	const length = len("_x000D_")
	var units []uint16
	for next, letters := 0, []rune(s); next < len(letters); next++ {
		if rest := letters[next:]; len(rest) >= length && rest[0] == '_' && rest[1] == 'x' && rest[length-1] == '_' {
			if unit, err := strconv.ParseUint(string(rest[2:length-1]), 16, 16); err == nil {
				units, next = append(units, uint16(unit)), next+length-1
				continue
			}
		}
		units = utf16.AppendRune(units, letters[next])
	}
	return string(utf16.Decode(units))
}

// readStrings returns the strings that cells refer to by number.
func readStrings(p parts, part string) (all []string, err error) {
	var current richText
	err = p.walk(part, visitor{
		open: func(e element) error {
			current.mark(e.name(), true)
			return nil
		},
		text: current.add,
		close: func(name string) error {
			current.mark(name, false)
			if name == "si" {
				all = append(all, current.take())
			}
			if len(all) > maxCells {
				return errTooLarge
			}
			return nil
		},
	})
	return all, err
}
