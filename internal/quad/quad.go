// Package quad interpolates within a cell whose left and right sides are vertical.
// Its values are structs, which Go keeps in registers where it would copy an array.
package quad

// Corners are values at the corners of a cell.
type Corners struct{ BottomLeft, BottomRight, TopRight, TopLeft float64 }

// Centroids are values at the centroids of its four triangles.
type Centroids struct{ Bottom, Right, Top, Left float64 }

// Lean is how far a cell's centre lies toward its right, in half widths, given the heights of its sides.
// The diagonals of a quad cross nearer to its shorter side, and a triangle's centre is its centroid.
func Lean(left, right float64) float64 {
	if left == right {
		return 0
	}
	lean := (left - right) / (left + right)
	if left == 0 || right == 0 {
		return lean / -3
	}
	return lean
}

// AtCentroids interpolates the corners of a cell of some [Lean].
func (q Corners) AtCentroids(lean float64) Centroids {
	a, b, c, d := q.BottomLeft, q.BottomRight, q.TopRight, q.TopLeft
	centre := (a+b+c+d)/4 + lean*(b+c-a-d)/4
	return Centroids{(a + b + centre) / 3, (b + c + centre) / 3, (c + d + centre) / 3, (d + a + centre) / 3}
}

// Less takes away some other values, corner by corner.
func (q Corners) Less(other Corners) Corners {
	return Corners{q.BottomLeft - other.BottomLeft, q.BottomRight - other.BottomRight, q.TopRight - other.TopRight, q.TopLeft - other.TopLeft}
}
