package main

import (
	"bytes"
	"crypto/md5"
	"fmt"
	"strings"
)

const control = `Package: brace
Version: %s
Architecture: %s
Maintainer: The brace authors <brace@example.invalid>
Installed-Size: %d
Suggests: xdg-utils
Section: science
Priority: optional
Description: finite element analysis of braced excavations
 Digs a cut stage by stage in plane strain, with its wall, supports and
 seepage, and sets the hand methods beside the result.
`

// debian returns a package in the format of deb(5).
func (r release) debian(arch string, program []byte, papers []file) (file, error) {
	// To dpkg a hyphen starts the packager's revision, and a tilde comes before the release.
	version := strings.ReplaceAll(r.version, "-", "~")
	files := append([]file{{"usr/bin/brace", program, true}}, within("usr/share/doc/brace/", papers)...)
	for _, paper := range papers {
		if paper.name == "LICENSE" {
			files = append(files, file{name: "usr/share/doc/brace/copyright", data: paper.data})
		}
	}
	var sums []byte
	kilobytes := 0
	for _, f := range files {
		sums = fmt.Appendf(sums, "%x  %s\n", md5.Sum(f.data), f.name)
		kilobytes += (len(f.data) + 1023) / 1024
	}
	head, err := r.tarred([]file{{name: "./control", data: fmt.Appendf(nil, control, version, arch, kilobytes)}, {name: "./md5sums", data: sums}})
	if err != nil {
		return file{}, err
	}
	body, err := r.tarred(within("./", files))
	if err != nil {
		return file{}, err
	}
	b := bytes.NewBufferString("!<arch>\n")
	for _, member := range []file{{name: "debian-binary", data: []byte("2.0\n")}, {name: "control.tar.gz", data: head}, {name: "data.tar.gz", data: body}} {
		fmt.Fprintf(b, "%-16s%-12d%-6d%-6d%-8s%-10d`\n%s", member.name, r.date.Unix(), 0, 0, "100644", len(member.data), member.data)
		if len(member.data)%2 == 1 {
			b.WriteByte('\n')
		}
	}
	return file{name: "brace_" + version + "_" + arch + ".deb", data: b.Bytes()}, nil
}
