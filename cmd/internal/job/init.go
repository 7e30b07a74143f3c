package job

import (
	"bytes"
	"context"
	_ "embed"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/brace-fem/brace/examples"
	"github.com/brace-fem/brace/internal/atomicfile"
	"github.com/brace-fem/brace/internal/text"
)

//go:embed starter.yaml
var starter string

// The starter as an example, and the readings that were made from it.
const (
	starterName     = "starter"
	starterReadings = "synthetic-readings.csv"
)

// Init writes a scenario to start from.
type Init struct {
	Files []string // none to print it
	Like  string   // an example's name; empty for the starter alone
}

// Do does the job.
func (i *Init) Do(_ context.Context, c *Console) error {
	if len(i.Files) > 1 {
		return usageError("it takes one file, and was given %d", len(i.Files))
	}
	if i.Like == "list" {
		fmt.Fprintln(c.Out, strings.Join(exampleNames(), "\n"))
		return nil
	}
	content, tables, err := i.example()
	if err != nil {
		return err
	}
	if len(i.Files) == 0 {
		if len(tables) > 0 {
			fmt.Fprintf(c.Err, "Name a file to get %s beside it too.\n", text.List(tables, "and"))
		}
		_, err := io.WriteString(c.Out, content)
		return err
	}
	path := i.Files[0]
	if _, err := os.Lstat(path); err == nil {
		return fmt.Errorf("%s exists already and is left as it is; choose another name", path)
	}
	// Every name is tried first, so that a refusal writes nothing.
	files := []newFile{{path, []byte(content)}}
	for _, name := range tables {
		table := newFile{path: filepath.Join(filepath.Dir(path), name)}
		if table.data, err = fs.ReadFile(examples.Files(), name); err != nil {
			return err
		}
		if strings.EqualFold(filepath.Base(path), name) {
			return fmt.Errorf("%s is the name of the example's table; choose another name", path)
		}
		if _, err := os.Lstat(table.path); err != nil {
			files = append(files, table)
		} else if found, _ := text.ReadFile(table.path, int64(len(table.data))); !bytes.Equal(found, table.data) {
			return fmt.Errorf("%s exists already and is not the example's table; move it, or choose another folder", table.path)
		}
	}
	var written []string
	for _, f := range files {
		if err := atomicfile.Write(f.path, f.fill); err != nil {
			return err
		}
		written = append(written, f.path)
	}
	fmt.Fprintf(c.Out, "Wrote %s. Edit it, then try: brace run %s\n", strings.Join(written, ", with "), path)
	return nil
}

type newFile struct {
	path string
	data []byte
}

func (f newFile) fill(w io.Writer) error {
	_, err := w.Write(f.data)
	return err
}

// example returns the scenario that is asked for, and the names of its tables.
func (i *Init) example() (content string, tables []string, err error) {
	name := strings.TrimSuffix(strings.ToLower(filepath.Base(i.Like)), ".yaml")
	switch {
	case i.Like == "":
		return starter, nil, nil
	case name == starterName:
		return starter, []string{starterReadings}, nil
	}
	data, err := fs.ReadFile(examples.Files(), name+".yaml")
	if err != nil {
		return "", nil, fmt.Errorf("--like %q: there is no such example; choose one of:\n  %s", text.Clip(i.Like), strings.Join(exampleNames(), "\n  "))
	}
	content, tables = string(data), tablesOf(name, string(data))
	// The commands in its comments are those for a checkout.
	if len(i.Files) == 1 {
		content = strings.ReplaceAll(content, "examples/"+name+".yaml", text.Plain(filepath.Base(i.Files[0])))
	}
	for _, table := range tables {
		content = strings.ReplaceAll(content, "examples/"+table, table)
	}
	return content, tables, nil
}

func exampleNames() []string {
	names := append(shipped(".yaml"), starterName)
	slices.Sort(names)
	return names
}

// shipped returns the names, less the extension, of the examples' files of one kind.
func shipped(extension string) []string {
	names, _ := fs.Glob(examples.Files(), "*"+extension) // the pattern is sound
	for i, name := range names {
		names[i] = strings.TrimSuffix(name, extension)
	}
	return names
}

// tablesOf returns the tables that an example mentions or, failing that, the one whose name
// is the longest start of its own: "site-revised" shares the readings of "site".
func tablesOf(name, content string) (tables []string) {
	nearest := ""
	for _, stem := range shipped(".csv") {
		if strings.Contains(content, stem+".csv") {
			tables = append(tables, stem+".csv")
		}
		if strings.HasPrefix(name+"-", stem+"-") && len(stem) > len(nearest) {
			nearest = stem
		}
	}
	if nearest != "" && (tables == nil || nearest == name && !slices.Contains(tables, name+".csv")) {
		tables = append(tables, nearest+".csv")
	}
	return tables
}
