package budget

import (
	"runtime"
	"runtime/metrics"
	"testing"
	"time"
)

func collectorPercent() uint64 {
	sample := []metrics.Sample{{Name: "/gc/gogc:percent"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

// If the delay lasted, a large run would take ten times the memory that was reserved for it.
func TestOnlyTheFirstCollectionIsDelayed(t *testing.T) {
	t.Setenv("GOGC", "")
	usual := collectorPercent()
	runtime.GC()
	DelayFirstCollection()
	if collectorPercent() == usual {
		t.Fatal("the first collection is not delayed")
	}
	runtime.GC()
	for deadline := time.Now().Add(time.Minute); collectorPercent() != usual; time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("the collector is left at %d%%, and was at %d%%", collectorPercent(), usual)
		}
	}
}
