package scenario

import (
	"errors"
	"fmt"
	"io"
	"sort"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/brace-fem/brace/internal/lazy"
)

// Text pasted from a web page or a PDF is indented with no-break spaces. The
// other three would count as line ends, which no editor shows them to be.
var plainSpaces = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u0085", " ", "\u2028", " ", "\u2029", " ")

// The library knows only the directive of YAML 1.1. Values are read here from
// their text, so the two versions mean the same.
var newerYAML = lazy.Regexp(`(?m)^(%YAML[ \t]+1\.)2\b`)

// parseYAML returns the file's one document, which is a mapping of bounded size.
func parseYAML(source string) (*yaml.Node, Faults) {
	source = newerYAML().ReplaceAllString(plainSpaces.Replace(source), "${1}1")
	documents, err := decode(source)
	switch {
	case err != nil:
		return nil, explainSyntax(source, err)
	case len(documents) == 0:
		return nil, faultAt(0, `the file is empty; "brace init" writes a scenario to start from`)
	case len(documents) > 1:
		return nil, faultAt(documents[1].Line, `a second document starts here; remove the "---", or keep each scenario in a file of its own`)
	}
	root := documents[0]
	if root.Content[0].Kind != yaml.MappingNode {
		return nil, faultAt(root.Content[0].Line, `this is not a scenario, which is lines of "key: value"; "brace init" writes one to start from`)
	}
	budget := maxValues
	return root, measure(root, 0, &budget)
}

// decode returns the first two documents that are not empty.
func decode(source string) (documents []*yaml.Node, err error) {
	defer func() {
		if problem := recover(); problem != nil { // the library catches only the failures it foresaw
			err = fmt.Errorf("%v", problem)
		}
	}()
	decoder := yaml.NewDecoder(strings.NewReader(source))
	for len(documents) < 2 {
		document := &yaml.Node{}
		if err := decoder.Decode(document); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		if len(document.Content) == 1 && !isEmpty(document.Content[0]) {
			documents = append(documents, document)
		}
	}
	return documents, nil
}

// measure walks the tree as if its aliases were written out, so that later
// walks need not fear a cycle or an alias bomb.
func measure(n *yaml.Node, depth int, budget *int) Faults {
	*budget--
	if *budget < 0 {
		return faultAt(n.Line, "the file holds more than the limit of %d values, counting those of its aliases; use fewer", maxValues)
	}
	if depth > maxDepth {
		return faultAt(n.Line, "values are nested more than the limit of %d deep, or an alias holds itself; a scenario needs 6 levels at most", maxDepth)
	}
	for _, child := range target(n).Content {
		if faults := measure(child, depth+1, budget); faults != nil {
			return faults
		}
	}
	return nil
}

// target looks through an alias.
func target(n *yaml.Node) *yaml.Node {
	if n.Kind == yaml.AliasNode {
		return n.Alias
	}
	return n
}

func isEmpty(n *yaml.Node) bool {
	return n.Kind == yaml.ScalarNode && (n.Tag == "!!null" || strings.TrimSpace(n.Value) == "")
}

var (
	libraryMessage = lazy.Regexp(`^(?:yaml: )?(?:line (\d+): )?((?s).*)$`)
	tabIndent      = lazy.Regexp(`^[ -]*\t`)
)

// cures put the library's complaints in a user's words.
var cures = []struct{ complaint, cure string }{
	{"mapping values are not allowed", `a second ": " stands here; line the key up with its neighbours, put a space after the colon of the key above, or put text that holds a colon in quotes`},
	{"did not find expected key", "this line does not line up with the keys above it, or has text after a closing quote or brace; indent it as its neighbours are"},
	{"did not find expected '-'", `this line does not line up with the list above it; start an item with "- ", and indent its other keys under the first`},
	{"block sequence entries", `a "- " stands where no list can start; put the list on the lines below its key`},
	{"did not find expected ',' or '}'", `a "{" is not closed, or a comma is missing within it; write {key: value, key: value}`},
	{"did not find expected ',' or ']'", `a "[" is not closed, or a comma is missing within it; write [value, value]`},
	{"could not find expected ':'", `a colon, or the space after it, is missing; write "key: value"`},
	{"did not find expected node content", "a comma, brace or bracket stands where a value belongs; remove it, or put the text in quotes"},
	{"unexpected end of stream", "a quotation mark is not closed; close it"},
	{"unknown escape", `a backslash within "double quotes" starts an escape; use 'single quotes'`},
	{"cannot start any token", "a value starts with a character that YAML reserves; put the text in quotes"},
	{"control characters", "the line holds a control character; delete it"},
	{"unknown anchor", `a "*" refers to an anchor that is not set above it; set it with "&name", or put the text in quotes`},
	{"exceeded max depth", fmt.Sprintf("values are nested more than the limit of %d deep; a scenario needs 6 levels at most", maxDepth)},
}

// explainSyntax names the line and the cause of an error from the library.
func explainSyntax(source string, err error) Faults {
	lines := strings.SplitAfter(source, "\n")
	match := libraryMessage().FindStringSubmatch(err.Error())
	line, _ := strconv.Atoi(match[1])
	// The library names the line where the enclosing block began. The first
	// lines that fail in the same way end at the true one.
	const quick = 64 << 10
	if len(source) < quick {
		line = 1 + sort.Search(len(lines)-1, func(last int) bool {
			_, again := decode(strings.Join(lines[:last+1], ""))
			return again != nil && again.Error() == err.Error()
		})
	}
	if line >= 1 && line <= len(lines) && tabIndent().MatchString(lines[line-1]) {
		var faults Faults
		for i, content := range lines {
			if tabIndent().MatchString(content) && len(faults) <= maxFaults {
				faults = append(faults, faultAt(i+1, "the line is indented with a tab, which YAML forbids; use spaces")...)
			}
		}
		return faults
	}
	for _, c := range cures {
		if strings.Contains(match[2], c.complaint) {
			return faultAt(line, "%s", c.cure)
		}
	}
	return faultAt(line, "this is not valid YAML (%s); check its indentation, colons, quotes and braces", match[2])
}
