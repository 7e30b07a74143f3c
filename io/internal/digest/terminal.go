package digest

import (
	"strings"

	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/study"
)

// Width is that of a usual terminal.
const Width = 100

// VerdictText sets a verdict's headline over its doubts.
func VerdictText(v study.Verdict) string {
	s := Wrap(strings.ToUpper(v.Headline), "")
	for _, doubt := range v.Doubts {
		s += Wrap(doubt.String(), "  ")
	}
	return s
}

// Wrap breaks a sentence into lines, and indents all but the first.
func Wrap(sentence, indent string) string {
	var b strings.Builder
	used := 0
	for _, word := range strings.Fields(text.Plain(sentence)) {
		if used > 0 && used+1+len(word) > Width {
			b.WriteString("\n" + indent)
			used = len(indent)
		} else if used > 0 {
			b.WriteByte(' ')
			used++
		}
		b.WriteString(word)
		used += len(word)
	}
	return b.String() + "\n"
}
