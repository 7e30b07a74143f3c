package staging

import (
	"cmp"
	"fmt"
	"io"
	"sync"
	"unsafe"

	"github.com/brace-fem/brace/mesh"
)

// FieldStore keeps the fields of a run's stages in a file, and gives them back
// one stage at a time. It is safe for concurrent use.
type FieldStore struct {
	file interface {
		io.ReaderAt
		io.WriterAt
	}

	mu     sync.Mutex
	end    int64
	stages map[storedStage]storedFields
}

// storedStage has the mesh, since a study may play the stages again on a finer one.
type storedStage struct {
	mesh  *mesh.Mesh
	index int
}

type storedFields struct {
	rest   Fields // without the lists that are in the file
	offset int64
	// The lengths of those lists.
	movement, soil, waterLevel, mechanism int
}

// NewFieldStore returns a store that writes to an empty file. The file is scratch,
// in no promised format, and stays the caller's to close and remove.
func NewFieldStore(file interface {
	io.ReaderAt
	io.WriterAt
}) *FieldStore {
	return &FieldStore{file: file, stages: map[storedStage]storedFields{}}
}

func (s *FieldStore) put(elements *mesh.Mesh, index int, f *Fields) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	stored := storedFields{*f, s.end, len(f.Movement), len(f.Soil), len(f.WaterLevel), len(f.Mechanism)}
	stored.rest.Movement, stored.rest.Soil, stored.rest.WaterLevel, stored.rest.Mechanism = nil, nil, nil, nil
	for _, list := range f.lists() {
		if _, err := s.file.WriteAt(list, s.end); err != nil {
			return fmt.Errorf("storing its fields: %w", err)
		}
		s.end += int64(len(list))
	}
	s.stages[storedStage{elements, index}] = stored
	return nil
}

// Load returns the fields of a run's stage, by its index from 0, or nil if none
// were kept. A nil store gives those that the stage itself holds.
func (s *FieldStore) Load(run *Result, index int) (*Fields, error) {
	if index < 0 || index >= len(run.Stages) {
		return nil, fmt.Errorf("the run has no stage %d", index+1)
	}
	if own := run.Stages[index].Fields; s == nil || own != nil {
		return own, nil
	}
	s.mu.Lock()
	stored, found := s.stages[storedStage{run.Elements(), index}]
	s.mu.Unlock()
	if !found {
		return nil, nil
	}
	f, offset := stored.rest, stored.offset
	f.Movement, f.Soil = listOf[Movement](stored.movement), listOf[Soil](stored.soil)
	f.WaterLevel, f.Mechanism = listOf[float32](stored.waterLevel), listOf[Movement](stored.mechanism)
	for _, list := range f.lists() {
		if n, err := s.file.ReadAt(list, offset); n < len(list) {
			return nil, fmt.Errorf("loading the fields of stage %d: %w", index+1, cmp.Or(err, io.ErrUnexpectedEOF))
		}
		offset += int64(len(list))
	}
	return &f, nil
}

func listOf[T any](length int) []T {
	if length == 0 {
		return nil
	}
	return make([]T, length)
}

// lists returns the memory of the long lists, which hold plain numbers and no pointers.
func (f *Fields) lists() [][]byte {
	return [][]byte{bytesOf(f.Movement), bytesOf(f.Soil), bytesOf(f.WaterLevel), bytesOf(f.Mechanism)}
}

func bytesOf[T Movement | Soil | float32](list []T) []byte {
	var one T
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(list))), len(list)*int(unsafe.Sizeof(one)))
}
