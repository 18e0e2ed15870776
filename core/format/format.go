// Package format reads and writes network files. It tells the format from the
// content, never guesses what a number means, and says in notices how it read a
// file and what a written file could not hold.
package format

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/netrel/netrel/core/network"
)

// Options settle what a file leaves open.
type Options struct {
	// Column names the column or attribute that holds the links' probabilities.
	// It may be empty if the links have only one numeric column.
	Column string `json:"column,omitempty"`
	// Meaning is what its numbers stand for: "q" (the probability of failure),
	// "availability", "rate" or "ignore". It may be empty if the name says so.
	Meaning string `json:"meaning,omitempty"`
	// Directed keeps the file's directions. Where a format does not tell, as in
	// a list of links, each runs from its first end to its second. What netrel
	// wrote keeps its directions in any case.
	Directed bool `json:"directed,omitempty"`
}

// Imported is a network and an account of how it was read.
type Imported struct {
	// Network passes [network.Network.Validate]. It may be a draft, and its
	// nodes may lack coordinates.
	Network *network.Network `json:"network"`
	// Format is the format's name, for people.
	Format  string   `json:"format"`
	Notices []Notice `json:"notices"`
	// Columns are the links' numeric columns or attributes.
	Columns []Column `json:"columns"`
}

// Notice tells of a choice made in reading, or of a loss in writing.
type Notice struct {
	// Code names the kind of notice, for programs.
	Code    string `json:"code"`
	Message string `json:"message"`
}

// Column describes a numeric column or attribute of the links.
type Column struct {
	Name string `json:"name"`
	// Examples are its first few distinct values, as written.
	Examples []string `json:"examples"`
	// Meaning is how it was read: "q", "availability", "rate", "mtbf" or
	// "mttr", or empty when it was not used.
	Meaning string `json:"meaning"`
}

// Read reads a network file of any known format. The file's name, which may be
// empty, names a network that has no name of its own. An error gives the line
// and the cause.
func Read(data []byte, name string, o Options) (*Imported, error) {
	if !slices.Contains([]string{"", meansQ, meansAvailability, meansRate, meansNothing}, o.Meaning) {
		return nil, fmt.Errorf("the meaning %q is not q, availability, rate or ignore", o.Meaning)
	}
	text, notices, err := decode(data)
	if err != nil {
		return nil, err
	}
	imported, err := readText(text, o)
	if err != nil {
		return nil, err
	}
	imported.Notices = append(notices, imported.Notices...)
	if n := imported.Network; n.Name == "" && imported.Format != netrelFormat {
		n.Name = baseName(name)
	}
	return imported, nil
}

func readText(text string, o Options) (*Imported, error) {
	read := detect(text)
	if read == nil {
		root, err := parseJSON(text)
		if err != nil && isLiteral(text) {
			return readDraft(readLiteral, text, o)
		} else if err != nil {
			return nil, err
		}
		fields := root.fields()
		if isNetrel(fields) {
			return readNetrel(root, fields["version"], o)
		}
		read = func(d *draft, _ string) error { return readNodeLink(d, root, fields) }
	}
	return readDraft(read, text, o)
}

func readDraft(read func(*draft, string) error, text string, o Options) (*Imported, error) {
	d := newDraft()
	if err := read(d, text); d.err != nil || err != nil {
		return nil, cmp.Or(d.err, err)
	}
	return d.finish(o)
}

// baseName drops the folders and the extension of a file's name.
func baseName(name string) string {
	name = name[strings.LastIndexAny(name, `/\`)+1:]
	if dot := strings.LastIndexByte(name, '.'); dot > 0 {
		name = name[:dot]
	}
	if name == "-" {
		return ""
	}
	return tidy(name)
}

// Write writes n as "json", "csv", "graphml", "dot" or "gml". The notices say
// what the format could not hold.
func Write(n *network.Network, format string) (data []byte, notices []Notice, err error) {
	if err := n.Validate(); err != nil {
		return nil, nil, err
	}
	notices = []Notice{}
	switch format = strings.ToLower(format); format {
	case "json":
		data, err = writeNetrel(n)
		return data, notices, err
	case "csv":
		data, notices = writeCSV(n)
	case "graphml":
		data = writeGraphML(export(n))
	case "gml":
		data = writeGML(export(n))
	case "dot":
		data = writeDOT(export(n))
	default:
		return nil, nil, fmt.Errorf("the format %q is not json, csv, graphml, dot or gml", format)
	}
	if names := untidyNames(n); len(names) > 0 {
		notices = append(notices, noticef("lost",
			"Only JSON keeps stray spaces, control characters and separate accents, as in %s.", quoteSome(names)))
	}
	return data, notices, nil
}
