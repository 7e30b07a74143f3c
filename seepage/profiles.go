package seepage

// describe fills in the profiles.
func (f *Field) describe() {
	f.Flow.Wall = f.levelsOn(&f.soil.faces[0])
	if len(f.soil.faces) > 1 {
		f.Flow.Opposite = new(f.levelsOn(&f.soil.faces[1]))
	}
	s := &f.Flow.FreeSurface
	for i := range f.soil.lines {
		l := &f.soil.lines[i]
		s.Distance, s.Depth = append(s.Distance, l.Distance), append(s.Depth, f.surface(l))
	}
}

func (f *Field) levelsOn(wall *face) (w WallLevels) {
	floor := f.soil.top(wall.front)
	for i := range max(wall.toe, floor) + 1 {
		behind, front := f.onFace(wall, i)
		level := f.Level(wall.front.points[i])
		if i < floor {
			level = f.pitLevel
		}
		w.Depth = append(w.Depth, wall.front.Depths[i])
		w.LevelBehind, w.LevelFront = append(w.LevelBehind, f.Level(wall.behind.points[i])), append(w.LevelFront, level)
		w.PressureBehind, w.PressureFront = append(w.PressureBehind, behind), append(w.PressureFront, front)
	}
	return w
}

// surface is the depth of the highest water on a line.
func (f *Field) surface(l *line) float64 {
	top := f.soil.top(l)
	if l.InPit && f.pitLevel < l.Depths[top] {
		return f.pitLevel
	}
	for i := top; i < len(l.points); i++ {
		head := f.head[l.points[i]]
		if head < 0 {
			continue
		}
		if i == top {
			return l.Depths[i] - head
		}
		above := f.head[l.points[i-1]]
		return l.Depths[i] - l.Span(i-1)*head/(head-above)
	}
	return l.Depths[len(l.Depths)-1]
}
