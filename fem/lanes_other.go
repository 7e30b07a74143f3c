//go:build !amd64 || noasm

package fem

// With no kernel, every cell takes the plain way.
const hasVector = false

func tryBatch(*batch)      {}
func slideBatch(*batch)    {}
func strainBatch(*batch)   {}
func bearBatch(*batch)     {}
func condenseBatch(*batch) {}
func expandBatch(*batch)   {}
