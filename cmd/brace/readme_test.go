package main

import (
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/brace-fem/brace/io/scenario"
)

func TestReadmeShowsTheExampleThatItRuns(t *testing.T) {
	readme, err := os.ReadFile("../../README.md")
	if err != nil {
		t.Fatal(err)
	}
	_, block, _ := strings.Cut(string(readme), "```yaml\n")
	block, _, _ = strings.Cut(block, "```")
	shown, err := scenario.Parse("README.md", []byte(block))
	if err != nil {
		t.Fatal(err)
	}
	example, err := scenario.ReadFile("../../examples/strutted-cut.yaml")
	if err != nil {
		t.Fatal(err)
	}
	if !reflect.DeepEqual(shown.Model.Resolved(), example.Model.Resolved()) {
		t.Error("the README's scenario differs from examples/strutted-cut.yaml")
	}
}
