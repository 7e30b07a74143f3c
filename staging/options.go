package staging

// Options adjust a run. None of them changes the numbers of its stages.
type Options struct {
	_ struct{}

	// Threads is the most cores to use; zero means all.
	Threads int
	// Fields keeps each stage's state over the whole mesh.
	Fields bool
	// Store, if set, takes those fields in place of the stages, so that the
	// run's memory does not grow with their number.
	Store *FieldStore
	// Progress, if set, is called as the run advances, with the index of the
	// stage and the share of it that is done.
	Progress func(stage int, share float64)
	// TimeStep, if set, is called after each time step of a coupled analysis with the index of the
	// stage and the site on that Day. The record has its profiles, its Fields if they are asked for, and no Course or Consolidation.
	TimeStep func(stage int, now *Stage)
	// SkipMeshCheck has study.Run leave out the coarser analysis that estimates
	// the mesh's error. [Run] itself never makes one.
	SkipMeshCheck bool
}

// keep adds a stage to the result.
func (r *run) keep(index int, stage Stage) error {
	if store := r.options.Store; store != nil && stage.Fields != nil {
		if err := store.put(r.mesh, index, stage.Fields); err != nil {
			return err
		}
		stage.Fields = nil
	}
	r.result.Stages = append(r.result.Stages, stage)
	r.progress(index, 1)
	return nil
}

func (r *run) progress(stage int, share float64) {
	if r.options.Progress != nil {
		r.options.Progress(stage, share)
	}
}
