package kernel

// subtractProduct subtracts A B' from c, for strips a and b of equal length.
func subtractProduct(c *[tile]float64, a, b []float64) {
	b = b[:len(a)]
	// Half a tile at a time fits the registers of every 64-bit target.
	for h := 0; h < Side; h += 2 {
		c := (*[2 * Side]float64)(c[Side*h:])
		c0, c1, c2, c3, c4, c5, c6, c7 := c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7]
		for k := 0; k+Side <= len(a); k += Side {
			x, y := (*[Side]float64)(a[k:k+Side]), (*[Side]float64)(b[k:k+Side])
			y0, y1 := y[h&2], y[h&2+1]
			c0, c4 = c0-x[0]*y0, c4-x[0]*y1
			c1, c5 = c1-x[1]*y0, c5-x[1]*y1
			c2, c6 = c2-x[2]*y0, c6-x[2]*y1
			c3, c7 = c3-x[3]*y0, c7-x[3]*y1
		}
		c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7] = c0, c1, c2, c3, c4, c5, c6, c7
	}
}

// factorDiagonalPlain finishes the diagonal tile that ends the strip pivots.
func factorDiagonalPlain(pivots []float64, inverse *[tile]float64) {
	done := pivots[:len(pivots)-tile]
	t := (*[tile]float64)(pivots[len(done):])
	subtractProduct(t, done, done)
	factorTile(t, inverse)
}

// solveColumnPlain finishes, in each of the strips, the tile under the diagonal
// tile that ends pivots, and copies these tiles to out.
func solveColumnPlain(strips, pivots, out []float64, stride int) {
	depth := len(pivots) - tile
	d := (*[tile]float64)(pivots[depth:])
	for i := range len(out) / tile {
		strip := strips[i*stride:]
		t := (*[tile]float64)(strip[depth:])
		subtractProduct(t, strip[:depth], pivots)
		for r := range Side {
			t[r] *= d[0]
			t[4+r] = (t[4+r] - t[r]*d[1]) * d[5]
			t[8+r] = (t[8+r] - t[r]*d[2] - t[4+r]*d[6]) * d[10]
			t[12+r] = (t[12+r] - t[r]*d[3] - t[4+r]*d[7] - t[8+r]*d[11]) * d[15]
		}
		copy(out[i*tile:], t[:])
	}
}

// updatePlain is Panel.Update for a positive, even depth.
func updatePlain(u, border []float64, stride, depth, first, end int) {
	for i := first; i < end; i++ {
		for j := range i + 1 {
			t := (*[tile]float64)(u[TriangleSize(i)+tile*j:])
			clear(t[:])
			subtractProduct(t, border[i*stride:][:Side*depth], border[j*stride:])
		}
	}
}

// extendPlain adds columns first to end-1 of the triangle child, from row top to
// the last that runs covers, at the rows and columns that place gives.
func extendPlain(to *target, child []float64, place []int32, runs []uint8, top, first, end int) {
	for row := top; row < len(runs); row++ {
		there := int(place[row]) - to.origin
		at := there >> 2 * to.stride
		if to.stride == 0 {
			at = TriangleSize(there >> 2)
		}
		at += there&3 - Side*to.origin
		from := child[TriangleSize(row>>2)+row&3+Side*first:]
		for c, column := range place[first:min(end, row+1)] {
			to.data[at+Side*int(column)] += from[Side*c]
		}
	}
}

func forwardPlain[T float32 | float64](factor []T, pivots, x []float64, rows []int32, work []float64) {
	clear(work[copy(work, pivots):])
	for j := 0; j < len(pivots); j += Side {
		v, b := (*[tile]T)(factor), (*[Side]float64)(work[j:])
		y0 := float64(v[0]) * b[0]
		y1 := float64(v[1])*b[0] + float64(v[5])*b[1]
		y2 := float64(v[2])*b[0] + float64(v[6])*b[1] + float64(v[10])*b[2]
		y3 := float64(v[3])*b[0] + float64(v[7])*b[1] + float64(v[11])*b[2] + float64(v[15])*b[3]
		*(*[Side]float64)(pivots[j:]) = [Side]float64{y0, y1, y2, y3}
		factor = factor[tile:]
		for i := j + Side; i < len(work); i += Side {
			t, w := (*[tile]T)(factor), (*[Side]float64)(work[i:])
			w[0] -= float64(t[0])*y0 + float64(t[4])*y1 + float64(t[8])*y2 + float64(t[12])*y3
			w[1] -= float64(t[1])*y0 + float64(t[5])*y1 + float64(t[9])*y2 + float64(t[13])*y3
			w[2] -= float64(t[2])*y0 + float64(t[6])*y1 + float64(t[10])*y2 + float64(t[14])*y3
			w[3] -= float64(t[3])*y0 + float64(t[7])*y1 + float64(t[11])*y2 + float64(t[15])*y3
			factor = factor[tile:]
		}
	}
	for i, row := range rows {
		x[row] += work[len(pivots)+i]
	}
}

func backwardPlain[T float32 | float64](factor []T, pivots, x []float64, rows []int32, work []float64) {
	for i, row := range rows {
		work[len(pivots)+i] = x[row]
	}
	at := len(factor)
	for j := len(pivots) - Side; j >= 0; j -= Side {
		y0, y1, y2, y3 := pivots[j], pivots[j+1], pivots[j+2], pivots[j+3]
		for i := len(work) - Side; i > j; i -= Side {
			at -= tile
			t, w := (*[tile]T)(factor[at:]), (*[Side]float64)(work[i:])
			y0 -= float64(t[0])*w[0] + float64(t[1])*w[1] + float64(t[2])*w[2] + float64(t[3])*w[3]
			y1 -= float64(t[4])*w[0] + float64(t[5])*w[1] + float64(t[6])*w[2] + float64(t[7])*w[3]
			y2 -= float64(t[8])*w[0] + float64(t[9])*w[1] + float64(t[10])*w[2] + float64(t[11])*w[3]
			y3 -= float64(t[12])*w[0] + float64(t[13])*w[1] + float64(t[14])*w[2] + float64(t[15])*w[3]
		}
		at -= tile
		v := (*[tile]T)(factor[at:])
		work[j] = float64(v[0])*y0 + float64(v[1])*y1 + float64(v[2])*y2 + float64(v[3])*y3
		work[j+1] = float64(v[5])*y1 + float64(v[6])*y2 + float64(v[7])*y3
		work[j+2] = float64(v[10])*y2 + float64(v[11])*y3
		work[j+3] = float64(v[15]) * y3
	}
	copy(pivots, work)
}

func narrowPlain(to []float32, from []float64) {
	for i, v := range from {
		to[i] = float32(v)
	}
}
