package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io/fs"
	"strings"
)

// pack returns a platform's products.
func (r release) pack(system, arch string, program []byte, papers []file) ([]file, error) {
	stem := "brace_" + r.version + "_" + system + "_" + arch
	if system == "windows" {
		data, err := r.zipped(within(stem+"/", append([]file{{"brace.exe", program, true}}, papers...)))
		return []file{{name: stem + ".zip", data: data}}, err
	}
	data, err := r.tarred(within(stem+"/", append([]file{{"brace", program, true}}, papers...)))
	products := []file{{name: stem + ".tar.gz", data: data}}
	if err != nil || system != "linux" {
		return products, err
	}
	deb, err := r.debian(arch, program, papers)
	return append(products, deb), err
}

func within(folder string, files []file) (moved []file) {
	for _, f := range files {
		f.name = folder + f.name
		moved = append(moved, f)
	}
	return moved
}

func (f file) mode() fs.FileMode {
	if f.program {
		return 0o755
	}
	return 0o644
}

// tarred lists each folder before its files, as dpkg needs.
func (r release) tarred(files []file) ([]byte, error) {
	var b bytes.Buffer
	packed := gzip.NewWriter(&b)
	w := tar.NewWriter(packed)
	var faults []error
	add := func(kind byte, name string, mode fs.FileMode, data []byte) {
		err := w.WriteHeader(&tar.Header{Typeflag: kind, Name: name, Mode: int64(mode), Size: int64(len(data)),
			Uname: "root", Gname: "root", ModTime: r.date, Format: tar.FormatGNU})
		_, unwritten := w.Write(data)
		faults = append(faults, err, unwritten)
	}
	listed := map[string]bool{}
	for _, f := range files {
		folder := ""
		for part := range strings.SplitAfterSeq(f.name, "/") {
			if folder += part; folder != f.name && !listed[folder] {
				listed[folder] = true
				add(tar.TypeDir, folder, 0o755, nil)
			}
		}
		add(tar.TypeReg, f.name, f.mode(), f.data)
	}
	err := errors.Join(append(faults, w.Close(), packed.Close())...)
	return b.Bytes(), err
}

func (r release) zipped(files []file) ([]byte, error) {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for _, f := range files {
		header := &zip.FileHeader{Name: f.name, Method: zip.Deflate, Modified: r.date}
		header.SetMode(f.mode())
		entry, err := w.CreateHeader(header)
		if err == nil {
			_, err = entry.Write(f.data)
		}
		if err != nil {
			return nil, err
		}
	}
	err := w.Close()
	return b.Bytes(), err
}
