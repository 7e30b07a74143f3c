package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"testing"
	"time"
)

// The Debian package is tested by installing it, in .ci/run.
func TestArchivesHoldAProgramThatCanBeRun(t *testing.T) {
	pack := func(system string) []byte {
		products, err := release{"1.2.0", time.Unix(1e9, 0)}.pack(system, "arm64", []byte("code"), []file{{name: "docs/live.md", data: []byte("words")}})
		if err != nil {
			t.Fatal(err)
		}
		return products[0].data
	}
	unpacked, err := gzip.NewReader(bytes.NewReader(pack("darwin")))
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for r := tar.NewReader(unpacked); ; {
		header, err := r.Next()
		if err != nil {
			break
		}
		data, _ := io.ReadAll(r)
		got = append(got, fmt.Sprintf("%s %o %s", header.Name, header.Mode, data))
	}
	const top = "brace_1.2.0_darwin_arm64/"
	if want := []string{top + " 755 ", top + "brace 755 code", top + "docs/ 755 ", top + "docs/live.md 644 words"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	data := pack("windows")
	r, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	if program, err := fs.ReadFile(r, "brace_1.2.0_windows_arm64/brace.exe"); string(program) != "code" {
		t.Errorf("got %q, %v", program, err)
	}
}
