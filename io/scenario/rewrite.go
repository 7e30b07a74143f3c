package scenario

import (
	"cmp"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/brace-fem/brace/internal/keys"
	"github.com/brace-fem/brace/internal/quantity"
	"github.com/brace-fem/brace/model"
)

// Rewrite returns the file's text, as UTF-8, changed to describe m: usually a
// Clone of its model after some calls of Set. Comments, the order of keys and
// the spelling of unchanged values are kept. So is the layout, if only numbers
// that the file states once have changed. A model that fails Check is an error.
func (f *File) Rewrite(m *model.Model) ([]byte, error) {
	if _, err := m.Check(); err != nil {
		return nil, f.Locate(err)
	}
	root := expand(f.root)
	if !reflect.DeepEqual(m.Datum, f.stated.Datum) && f.stated.Datum != nil {
		return nil, f.Locate(model.Faults{{Path: "datum", Message: "it cannot be changed in place, for the file's elevations count from it; write the model afresh"}})
	}
	p := patcher{units: unitsOf(m.Units), datum: f.stated.Datum}
	p.patch(root.Content[0], reflect.ValueOf(f.stated), reflect.ValueOf(m))
	// An edit in place goes wrong where an alias shares the number, so prove it.
	inPlace := p.apply(f.source)
	if again, faults := parse(f.Name, inPlace); len(faults) == 0 && reflect.DeepEqual(again.Model, m) {
		return inPlace, nil
	}
	return render(root)
}

// expand copies a tree with its aliases and merges written out.
func expand(n *yaml.Node) *yaml.Node {
	c := *target(n)
	c.Anchor, c.Content = "", nil
	if n.Kind == yaml.AliasNode {
		c.HeadComment, c.LineComment, c.FootComment = n.HeadComment, n.LineComment, n.FootComment
	}
	var merged []*yaml.Node
	for children := target(n).Content; len(children) > 0; children = children[1:] {
		if c.Kind != yaml.MappingNode || len(children)%2 != 0 || children[0].Tag != "!!merge" {
			c.Content = append(c.Content, expand(children[0]))
			continue
		}
		children = children[1:]
		for _, source := range mergeSources(children[0]) {
			merged = append(merged, expand(source).Content...)
		}
	}
	for key := range slices.Chunk(merged, 2) {
		if indexOf(&c, keys.Fold(key[0].Value)) < 0 {
			c.Content = append(c.Content, key...)
		}
	}
	return &c
}

// indexOf returns the position of a key among a mapping's nodes, or -1.
func indexOf(n *yaml.Node, name string) int {
	for i := 0; i < len(n.Content); i += 2 {
		if keys.Fold(n.Content[i].Value) == name {
			return i
		}
	}
	return -1
}

// patcher brings a tree into line with a changed model, and notes the same
// changes as edits of the text.
type patcher struct {
	units quantity.Units
	datum *float64
	edits []edit
}

type edit struct {
	line, column int // from 1, in characters
	old, new     string
}

func (p *patcher) patch(n *yaml.Node, old, now reflect.Value) {
	old, now = reflect.Indirect(old), reflect.Indirect(now)
	switch {
	case reflect.DeepEqual(old.Interface(), now.Interface()):
	case n.Kind == yaml.MappingNode:
		for _, k := range keys.Of(now.Type()) {
			switch i := indexOf(n, k.Name); {
			case i < 0 && isStated(now, k):
				n.Content = append(n.Content, plain(k.Name), encode(k.In(now)))
			case i < 0, reflect.DeepEqual(k.In(old).Interface(), k.In(now).Interface()):
			case isStated(now, k) || keys.IsNumber(k.Type) && !k.NonZero:
				p.patch(n.Content[i+1], k.In(old), k.In(now))
			default:
				n.Content = slices.Delete(n.Content, i, i+2)
			}
		}
	case n.Kind == yaml.SequenceNode && isPair(now.Type()):
		for i, item := range n.Content {
			p.patch(item, old.Field(i), now.Field(i))
		}
	case n.Kind == yaml.SequenceNode && now.Len() == old.Len():
		for i, item := range n.Content {
			p.patch(item, old.Index(i), now.Index(i))
		}
	default:
		fresh := encode(now)
		if n.Kind == yaml.ScalarNode && fresh.Kind == yaml.ScalarNode {
			column := n.Column
			if depth, err := strconv.ParseFloat(fresh.Value, 64); err == nil && p.datum != nil && quantity.IsElevation(n.Value) {
				fresh.Value = cmp.Or(p.units.Elevation(depth, *p.datum), fresh.Value)
				if n.Style&(yaml.SingleQuotedStyle|yaml.DoubleQuotedStyle) != 0 {
					column++ // the quotation marks stay
				}
			}
			p.edits = append(p.edits, edit{n.Line, column, n.Value, fresh.Value})
		}
		fresh.HeadComment, fresh.LineComment, fresh.FootComment = n.HeadComment, n.LineComment, n.FootComment
		*n = *fresh
	}
}

// apply makes those edits whose old text is where it should be.
func (p *patcher) apply(source string) []byte {
	lines := strings.Split(source, "\n")
	slices.SortFunc(p.edits, func(a, b edit) int { return cmp.Compare(b.column, a.column) })
	for _, e := range p.edits {
		line := []rune(lines[e.line-1])
		start := min(e.column-1, len(line))
		if rest, ok := strings.CutPrefix(string(line[start:]), e.old); ok {
			lines[e.line-1] = string(line[:start]) + e.new + rest
		}
	}
	return []byte(strings.Join(lines, "\n"))
}
