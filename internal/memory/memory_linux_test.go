package memory

import (
	"slices"
	"testing"
	"testing/fstest"
)

func TestLimitsOfTheMachineAndOfEachGroupAbove(t *testing.T) {
	root := fstest.MapFS{}
	for name, content := range map[string]string{
		"proc/meminfo":     "MemTotal: 90 kB\nMemAvailable: 8 kB\nSwapFree: 2 kB\n",
		"proc/self/cgroup": "5:cpu:/job\n4:memory:/old\n0::/job/step\n",
		"sys/fs/cgroup/memory/old/memory.limit_in_bytes": "700\n",
		"sys/fs/cgroup/job/step/memory.max":              "max\n",
		"sys/fs/cgroup/job/memory.max":                   "5000\n",
		"sys/fs/cgroup/job/memory.stat":                  "anon 1000\nfile 3000\n",
	} {
		root[name] = &fstest.MapFile{Data: []byte(content)}
	}
	var got []float64
	for _, room := range systemLimits(root) {
		got = append(got, room.Bytes)
	}
	if want := []float64{10240, 700, 4000}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
