package main

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/brace-fem/brace/io/scenario"
)

var update = flag.Bool("update", false, "add what is new to ledger.txt; it never removes a line")

const (
	ledgerFile    = "ledger.txt"
	updateCommand = "go test ./tools/release -run TestLedger -update"
)

// ledger has a line for each thing that users may rely on.
type ledger []string

func (l *ledger) add(format string, values ...any) { *l = append(*l, fmt.Sprintf(format, values...)) }

// without returns the lines that a sorted ledger lacks.
func (l ledger) without(sorted ledger) ledger {
	return slices.DeleteFunc(slices.Clone(l), func(line string) bool {
		_, found := slices.BinarySearch(sorted, line)
		return found
	})
}

func (l ledger) sorted() ledger { return slices.Compact(slices.Sorted(slices.Values(l))) }

func (l ledger) String() string { return strings.Join(l, "\n") }

func TestLedger(t *testing.T) {
	m, err := loadModule()
	if err != nil {
		t.Fatal(err)
	}
	var present ledger
	m.listAPI(&present)
	if err := m.listJSON(&present); err != nil {
		t.Fatal(err)
	}
	listCommands(t, &present)
	readSchema().list(&present, "key ")
	listFiles(t, &present)
	present = present.sorted()

	promised := ledger(strings.FieldsFunc(string(must(os.ReadFile(ledgerFile))), func(r rune) bool { return r == '\n' || r == '\r' })).sorted()
	lost, added := promised.without(present), present.without(promised)
	if *update {
		must(0, os.WriteFile(ledgerFile, []byte(append(promised, added...).sorted().String()+"\n"), 0o666))
		added = nil
	}
	if len(lost) > 0 {
		t.Errorf("These were removed or changed, which breaks a promise to users. Put them back, and add the new beside the old:\n%s", lost)
	}
	if len(added) > 0 {
		t.Errorf("These are new, and once released are kept for ever. If you mean them, run\n  %s\n%s", updateCommand, added)
	}
}

var (
	commandLine = regexp.MustCompile(`(?m)^   ([a-z][a-z-]*)  `)
	optionLine  = regexp.MustCompile(`(?m)^   (-.*?)(  |$)`)
)

// listCommands reads the help, which is what users are told.
func listCommands(t *testing.T, l *ledger) {
	help := listFlags(t, l)
	_, commands, _ := strings.Cut(help, "\nCOMMANDS:\n")
	for _, match := range commandLine.FindAllStringSubmatch(commands, -1) {
		listFlags(t, l, match[1])
	}
}

func listFlags(t *testing.T, l *ledger, command ...string) (help string) {
	output, _ := brace(t, scratch, append(command, "--help")...)
	name := strings.TrimSpace("command brace " + strings.Join(command, " "))
	l.add("%s", name)
	_, options, _ := strings.Cut(string(output), "OPTIONS:\n")
	for _, match := range optionLine.FindAllStringSubmatch(options, -1) {
		spellings, _, repeats := strings.Cut(match[1], " [ ")
		for spelling := range strings.SplitSeq(spellings, ", -") {
			word, _, takesValue := strings.Cut(spelling, " ")
			if word = strings.TrimLeft(word, "-"); len(word) > 1 {
				word = "-" + word
			}
			if takesValue {
				word += " VALUE"
			}
			if l.add("%s -%s", name, word); repeats {
				l.add("%s -%s repeats", name, word)
			}
		}
	}
	return string(output)
}

// schema is the part of a JSON Schema that the ledger records.
type schema struct {
	Type        string
	Ref         string `json:"$ref"`
	Description string
	Properties  map[string]*schema
	Required    []string
	Items       *schema
	PrefixItems []*schema
	AnyOf       []*schema
	Enum        []string
}

func readSchema() (s *schema) {
	var text bytes.Buffer
	must(0, scenario.WriteSchema(&text))
	must(0, json.Unmarshal(text.Bytes(), &s))
	return s
}

var dimension = regexp.MustCompile(` \[(.*)\]$`)

// list records that a key is optional, not that it is required, so that a
// stricter schema loses a line and a looser one gains one.
func (s *schema) list(l *ledger, path string) {
	if kind := s.Type + strings.TrimPrefix(s.Ref, "#/$defs/"); kind != "" && path != "key " {
		l.add("%s %s", path, kind)
	}
	if unit := dimension.FindStringSubmatch(s.Description); unit != nil {
		l.add("%s in %s", path, unit[1])
	}
	for _, word := range s.Enum {
		l.add("%s = %q", path, word)
	}
	for key, property := range s.Properties {
		if property.list(l, path+"."+key); !slices.Contains(s.Required, key) {
			l.add("%s.%s optional", path, key)
		}
	}
	if s.Items != nil {
		s.Items.list(l, path+"[]")
	}
	for i, item := range s.PrefixItems {
		item.list(l, fmt.Sprintf("%s[%d]", path, i))
	}
	for _, form := range s.AnyOf {
		form.list(l, path)
	}
}

// writers are command lines that between them write every kind of file.
var writers = [][]string{
	{"run", "sand.yaml", "--readings", "sand.csv", "--vtk"},
	{"run", "clay.yaml"},
	{"run", "coupled.yaml", "--readings", "coupled.csv", "--no-mesh-check"},
	{"run", "drawn.yaml", "--no-mesh-check"},
	{"seep", "sand.yaml"},
	{"seep", "sides.yaml"},
	{"soiltest", "sand.yaml", "--layer", "fill", "--steps", "20"},
	{"readings", "sand.csv"},
	{"readings", "both-walls.csv"},
	{"fit", "elastic.yaml", "--readings", "elastic.csv", "--vary", "layers.clay.modulus=5:80", "--skip-mesh-check"},
	{"fit", "coupled.yaml", "--readings", "both-walls.csv", "--vary", "layers.clay.modulus=20000:45000", "--prior", "layers.clay.modulus=30000:x1.2", "--skip-mesh-check"},
	sweepArguments,
}

// listFiles enters the files that the commands write, and the tables' headings.
// Scripts may count columns, so their places are kept, but for a sweep's, which
// depend on the scenario.
func listFiles(t *testing.T, l *ledger) {
	for _, args := range writers {
		out := filepath.Join(t.TempDir(), "out")
		brace(t, "testdata/version1", append(slices.Clone(args), "--out", out)...)
		for _, file := range must(os.ReadDir(out)) {
			if strings.HasPrefix(file.Name(), ".") {
				continue
			}
			if l.add("file %s %s", args[0], file.Name()); filepath.Ext(file.Name()) != ".csv" {
				continue
			}
			for i, heading := range readTable(filepath.Join(out, file.Name()))[0] {
				if args[0] == "sweep" {
					l.add("csv sweep %s %s", file.Name(), heading)
				} else {
					l.add("csv %s %s %02d %s", args[0], file.Name(), i+1, heading)
				}
			}
		}
	}
}

func readTable(path string) [][]string {
	data := bytes.TrimPrefix(must(os.ReadFile(path)), []byte("\ufeff"))
	return must(csv.NewReader(bytes.NewReader(data)).ReadAll())
}
