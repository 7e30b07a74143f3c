// Package text reads files as people save them: in any common encoding, with
// any line ends, and with tables and numbers spelt in the local way.
package text

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/brace-fem/brace/internal/lazy"
)

// ReadFile returns a file's bytes. It refuses a file of more than limit bytes,
// and never reads further than that, even from a pipe. Errors name the path.
func ReadFile(path string, limit int64) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, errors.Unwrap(err))
	}
	defer f.Close()
	tooLarge := fmt.Errorf("%s: the file is larger than the limit of %s; check that it is the one you meant", path, Size(limit))
	if info, err := f.Stat(); err == nil {
		if info.IsDir() {
			return nil, fmt.Errorf("%s: this is a folder; name a file in it", path)
		}
		if info.Size() > limit {
			return nil, tooLarge
		}
	}
	data, err := io.ReadAll(io.LimitReader(f, limit+1))
	if err != nil {
		return nil, err
	}
	if int64(len(data)) > limit {
		return nil, tooLarge
	}
	return data, nil
}

// Size spells a number of bytes for a message.
func Size(count int64) string {
	switch {
	case count >= 1<<20:
		return fmt.Sprintf("%.4g MB", float64(count)/(1<<20))
	case count >= 1<<10:
		return fmt.Sprintf("%.4g kB", float64(count)/(1<<10))
	}
	return fmt.Sprintf("%d bytes", count)
}

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// Decode returns a file's text as UTF-8 with "\n" line ends and no byte-order
// mark. It reads UTF-8, UTF-16 and UTF-32, and takes anything else for
// Windows-1252. Binary data is an error.
func Decode(data []byte) (string, error) {
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")) {
		return "", errors.New("this is a workbook, a document or an archive; save it as plain text")
	}
	if source := encodingOf(data); source != nil {
		var err error
		if data, err = source.NewDecoder().Bytes(data); err != nil {
			return "", fmt.Errorf("the text cannot be decoded (%w); save it as UTF-8", err)
		}
	}
	// DOS editors end a file with Ctrl-Z.
	content := lineEnds.Replace(strings.TrimRight(strings.TrimLeft(string(data), "\ufeff"), "\x1a"))
	if at := strings.IndexByte(content, 0); at >= 0 {
		return "", fmt.Errorf("line %d holds binary data; save the file as plain text", 1+strings.Count(content[:at], "\n"))
	}
	return content, nil
}

// Western text has no three accented letters in a row, nor the pairs that UTF-8 turns into.
var garbled = lazy.Regexp(`[^\x00-\x7f\pZ]{3}|[ÂÃ][^\x00-\x7f]`)

// GarbledWarning is what to say of the line that [GarbledLine] finds.
const GarbledWarning = "the text was read as Windows-1252 and looks garbled; save the file as UTF-8"

// GarbledLine returns the first line that suggests that [Decode] was wrong to take
// data for Windows-1252, or 0. Numbers and keys read the same either way.
func GarbledLine(data []byte) int {
	if encodingOf(data) != charmap.Windows1252 {
		return 0
	}
	content, _ := Decode(data)
	if at := garbled().FindStringIndex(content); at != nil {
		return 1 + strings.Count(content[:at[0]], "\n")
	}
	return 0
}

// encodingOf returns nil for sound UTF-8.
func encodingOf(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	// Unmarked UTF-16 shows as a zero in every other byte of Latin text.
	var zeros [2]int
	sample := data[:min(len(data), 512)]
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), zeros[1] > len(sample)/4 && zeros[0] < zeros[1]/8+1:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), zeros[0] > len(sample)/4 && zeros[1] < zeros[0]/8+1:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case utf8.Valid(data):
		return nil
	case starts("\xef\xbb\xbf"):
		return unicode.UTF8 // marks the damaged bytes
	}
	return charmap.Windows1252
}
