// Package vtk writes a run's fields for ParaView: for each stage a VTU file of
// the ground and one of each wall, and a PVD file that plays them in order.
//
// x is the distance behind the first wall and y is up from depth 0, in the model's
// units. Stresses are total and positive in compression.
package vtk

import (
	"cmp"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// File is one file of the set, with its name in the set's folder.
type File struct {
	Name  string
	Write func(io.Writer) error
}

// Files returns the files of a run that kept its fields. The last is stages.pvd,
// in which time is the stage's number.
func Files(run *staging.Result) ([]File, error) { return StoredFiles(run, nil) }

// StoredFiles is [Files] for a run whose fields are in a store. Each stage's are
// loaded as its file is written.
func StoredFiles(run *staging.Result, store *staging.FieldStore) ([]File, error) {
	return ModelFiles(nil, run, store)
}

// ModelFiles is [StoredFiles] with the slabs and the supports too, whose places only
// the run's model knows. A plain model gives no more files than that does. The store may be nil.
func ModelFiles(m *model.Model, run *staging.Result, store *staging.FieldStore) ([]File, error) {
	var files []File
	entries, meshed := "", run.Elements() != nil
	add := func(number, part int, name string, write func(io.Writer) error) {
		file := fmt.Sprintf("%s-%03d.vtu", name, number)
		files = append(files, File{file, write})
		entries += fmt.Sprintf("<DataSet timestep=\"%d\" part=\"%d\" name=%q file=%q/>\n", number, part, name, file)
	}
	for i := range run.Stages {
		s := &run.Stages[i]
		if !meshed || s.Fields == nil && store == nil {
			return nil, errNoFields
		}
		add(i+1, 0, "ground", func(w io.Writer) error {
			fields, err := store.Load(run, i)
			if fields == nil {
				return cmp.Or(err, errNoFields)
			}
			return ground(run.Body(fields), fields).write(w)
		})
		if len(s.Wall.Moment) > 0 {
			add(i+1, 1, "wall", func(w io.Writer) error { return wall(&s.Wall, 0, -1).write(w) })
		}
		if faces := run.Elements().Faces; s.Opposite != nil && len(s.Opposite.Wall.Moment) > 0 && len(faces) > 1 {
			add(i+1, 2, "opposite-wall", func(w io.Writer) error { return wall(&s.Opposite.Wall, faces[1].Behind.Distance, 1).write(w) })
		}
		if m == nil || m.Plain() {
			continue
		}
		if len(s.Slabs) > 0 {
			add(i+1, 3, "slabs", func(w io.Writer) error { return slabs(m, s.Slabs).write(w) })
		}
		if len(s.Struts)+len(s.Anchors) > 0 {
			add(i+1, 4, "supports", func(w io.Writer) error { return supports(m, s).write(w) })
		}
	}
	return append(files, File{"stages.pvd", func(w io.Writer) error {
		_, err := fmt.Fprintf(w, opening+"<Collection>\n%s</Collection>\n</VTKFile>\n", "Collection", entries)
		return err
	}}), nil
}

var errNoFields = errors.New("the run did not keep its fields; set Options.Fields")

const opening = `<?xml version="1.0"?>` + "\n" + `<VTKFile type="%s" version="0.1" byte_order="LittleEndian">` + "\n"

// shapes holds VTK's number for a cell with so many corners: a line, a triangle and a quad.
var shapes = [...]uint8{2: 3, 3: 5, 4: 9}

// piece is an unstructured grid.
type piece struct {
	points                []float64 // x, y, z
	connectivity, offsets []int32
	shapes                []uint8
	pointData, cellData   []array
}

func (p *piece) addCell(corners ...int32) {
	p.connectivity = append(p.connectivity, corners...)
	p.offsets, p.shapes = append(p.offsets, int32(len(p.connectivity))), append(p.shapes, shapes[len(corners)])
}

type array struct {
	name       string
	components int
	values     []float32
}

func (p *piece) write(w io.Writer) error {
	b := fmt.Appendf(nil, opening+"<UnstructuredGrid>\n<Piece NumberOfPoints=\"%d\" NumberOfCells=\"%d\">\n<Points>\n",
		"UnstructuredGrid", len(p.points)/3, len(p.shapes))
	b = appendArray(b, "Float64", "points", 3, p.points)
	b = append(b, "</Points>\n<Cells>\n"...)
	b = appendArray(b, "Int32", "connectivity", 1, p.connectivity)
	b = appendArray(b, "Int32", "offsets", 1, p.offsets)
	b = appendArray(b, "UInt8", "types", 1, p.shapes)
	b = append(b, "</Cells>\n<PointData Vectors=\"displacement\">\n"...)
	for _, a := range p.pointData {
		b = appendArray(b, "Float32", a.name, a.components, a.values)
	}
	b = append(b, "</PointData>\n<CellData>\n"...)
	for _, a := range p.cellData {
		b = appendArray(b, "Float32", a.name, a.components, a.values)
	}
	_, err := w.Write(append(b, "</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n"...))
	return err
}

// appendArray adds values as base64, after their length in bytes.
func appendArray[T float64 | float32 | int32 | uint8](b []byte, kind, name string, components int, values []T) []byte {
	raw := binary.LittleEndian.AppendUint32(nil, uint32(binary.Size(values)))
	raw, _ = binary.Append(raw, binary.LittleEndian, values) // every T has a fixed size
	b = fmt.Appendf(b, `<DataArray type=%q Name=%q format="binary"`, kind, name)
	if components > 1 {
		b = fmt.Appendf(b, ` NumberOfComponents="%d"`, components)
	}
	return append(base64.StdEncoding.AppendEncode(append(b, '>'), raw), "</DataArray>\n"...)
}
