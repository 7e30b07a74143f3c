package job

import (
	"context"
	"fmt"

	"github.com/brace-fem/brace/validation"
)

// Validate runs the published cases.
type Validate struct {
	Cases          []string // none for all
	JSON, Markdown bool
	Threads        int
}

// Do does the job.
func (v *Validate) Do(ctx context.Context, c *Console) error {
	if v.JSON && v.Markdown {
		return usageError("--json and --markdown each choose the format; give one")
	}
	report, err := validation.Run(ctx, v.Cases, v.Threads)
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case err != nil:
		return usageError("%v", err)
	case v.JSON:
		err = c.printJSON(report)
	case v.Markdown:
		err = report.WriteMarkdown(c.Out)
	default:
		err = report.WriteText(c.Out)
	}
	if failures := report.Failures(); err == nil && failures > 0 {
		err = End(Failed, fmt.Errorf("%d validation figures failed", failures))
	}
	return err
}
