package atomicfile

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"sync"
	"testing"
	"time"
)

func TestTwoCommitsNeverMixAFolder(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "out")
	must(t, os.Mkdir(dir, 0o777))
	must(t, os.WriteFile(filepath.Join(dir, "mine"), nil, 0o666)) // so that files move one by one
	for pair := range 25 {
		var group sync.WaitGroup
		for run := range 2 {
			group.Go(func() {
				mark := fmt.Sprint(pair, run)
				if warnings, err := save(dir, files{"a": mark, "b": mark, "c/d": mark}); err != nil || len(warnings) > 0 {
					t.Errorf("%q, %v", warnings, err)
				}
			})
		}
		group.Wait()
		marks := map[string]bool{}
		for _, name := range []string{"a", "b", "c/d"} {
			content, err := os.ReadFile(filepath.Join(dir, name))
			must(t, err)
			marks[string(content)] = true
		}
		if len(marks) != 1 {
			t.Fatalf("the folder holds files of %v", marks)
		}
	}
}

func TestAClaimLastsAsLongAsItsHolder(t *testing.T) {
	defer func(a, b time.Duration) { heartbeat, silence = a, b }(heartbeat, silence)
	heartbeat = 5 * time.Millisecond
	path := filepath.Join(t.TempDir(), "claim")
	release, err := Claim(path, false)
	must(t, err)
	if _, err := Claim(path, false); !errors.Is(err, ErrClaimed) {
		t.Errorf("a second claim gave %v", err)
	}
	release()

	silence = 20 * time.Millisecond
	must(t, mark(filepath.Join(path, scratchMark+"of-a-machine-that-died")))
	release, err = Claim(path, false)
	must(t, err)
	release()
	if _, err := os.Stat(path); err == nil {
		t.Error("the claim was left behind")
	}
}
