package job

import (
	"os"
	"slices"
	"strings"

	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/scenario"
)

// loadScenario reads a file and prints its warnings.
func (c *Console) loadScenario(path string) (*scenario.File, error) {
	file, err := scenario.ReadFile(path)
	if err != nil {
		return nil, err
	}
	for _, warning := range file.Warnings {
		c.warn("%s", warning)
	}
	return file, nil
}

// warnIfGarbled looks again at a file whose reader has no way to warn. A pipe
// cannot be read twice, and is passed over.
func (c *Console) warnIfGarbled(path string) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return
	}
	data, _ := os.ReadFile(path) // its reader has found it small, and reported any error
	if line := text.GarbledLine(data); line > 0 {
		c.warn("%s:%d: %s", path, line, text.GarbledWarning)
	}
}

// beyondScenario drops the warnings in which an analysis repeats those of its
// scenario, without their lines.
func beyondScenario(file *scenario.File, warnings []string) []string {
	return slices.DeleteFunc(slices.Clone(warnings), func(warning string) bool {
		return slices.ContainsFunc(file.Warnings, func(f scenario.Fault) bool { return strings.HasSuffix(f.String(), warning) })
	})
}
