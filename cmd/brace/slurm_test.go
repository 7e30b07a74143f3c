//go:build unix

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestSlurmTasksTakeTheirOwnShards(t *testing.T) {
	script, err := filepath.Abs("../../examples/sweep.slurm")
	if err != nil {
		t.Fatal(err)
	}
	enter(t, "begun/runs/shard-1-of-8.jsonl", "")
	for _, c := range []struct {
		folder, shards        string
		id, low, high, number int
		want                  string
	}{
		{"new", "", 3, 1, 8, 8, "--shard 3/8"}, {"new", "", 0, 0, 7, 8, "--shard 8/8"},
		{"begun", "", 3, 3, 7, 2, "--shard 3/8"}, {"begun", "", 7, 3, 7, 2, "--shard 7/8"},
		{"new", "8", 7, 3, 7, 2, "--shard 7/8"}, {"new", "", 7, 3, 7, 2, "set SHARDS=N"},
	} {
		task := exec.Command("bash", script, c.folder, "pit.yaml")
		task.Env = append(os.Environ(), "BRACE=echo", "SHARDS="+c.shards, fmt.Sprint("SLURM_ARRAY_TASK_ID=", c.id),
			fmt.Sprint("SLURM_ARRAY_TASK_MIN=", c.low), fmt.Sprint("SLURM_ARRAY_TASK_MAX=", c.high), fmt.Sprint("SLURM_ARRAY_TASK_COUNT=", c.number))
		if output, _ := task.CombinedOutput(); !strings.Contains(string(output), c.want) {
			t.Errorf("%+v gave %s", c, output)
		}
	}
}
