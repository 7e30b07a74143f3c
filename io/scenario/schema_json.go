package scenario

import (
	"encoding/json"
	"fmt"
)

const schemaDialect = "https://json-schema.org/draft/2020-12/schema"

// schema has those of JSON Schema's keywords that a scenario needs, in the order in which they are printed.
type schema struct {
	Version              string       `json:"$schema,omitempty"`
	Ref                  string       `json:"$ref,omitempty"`
	Definitions          namedSchemas `json:"$defs,omitzero"`
	AllOf                []*schema    `json:"allOf,omitempty"`
	AnyOf                []*schema    `json:"anyOf,omitempty"`
	If                   *schema      `json:"if,omitempty"`
	Then                 *schema      `json:"then,omitempty"`
	PrefixItems          []*schema    `json:"prefixItems,omitempty"`
	Items                *schema      `json:"items,omitempty"`
	Properties           namedSchemas `json:"properties,omitzero"`
	AdditionalProperties *bool        `json:"additionalProperties,omitempty"`
	Type                 string       `json:"type,omitempty"`
	Enum                 []string     `json:"enum,omitempty"`
	Maximum              json.Number  `json:"maximum,omitempty"`
	ExclusiveMaximum     json.Number  `json:"exclusiveMaximum,omitempty"`
	Minimum              json.Number  `json:"minimum,omitempty"`
	ExclusiveMinimum     json.Number  `json:"exclusiveMinimum,omitempty"`
	Pattern              string       `json:"pattern,omitempty"`
	MaxItems             int          `json:"maxItems,omitempty"`
	MinItems             int          `json:"minItems,omitempty"`
	Required             []string     `json:"required,omitempty"`
	Title                string       `json:"title,omitempty"`
	Description          string       `json:"description,omitempty"`
}

// namedSchemas is a JSON object that keeps its order, which is that in which an editor offers the keys.
type namedSchemas []namedSchema

type namedSchema struct {
	name   string
	schema *schema // nil if the key is forbidden
}

func (n *namedSchemas) add(name string, s *schema) { *n = append(*n, namedSchema{name, s}) }

// MarshalJSON writes the object.
func (n namedSchemas) MarshalJSON() (object []byte, err error) {
	object = []byte{'{'}
	for i, member := range n {
		value := []byte("false")
		if member.schema != nil {
			if value, err = json.Marshal(member.schema); err != nil {
				return nil, err
			}
		}
		if i > 0 {
			object = append(object, ',')
		}
		object = fmt.Appendf(object, "%q:%s", member.name, value)
	}
	return append(object, '}'), nil
}
