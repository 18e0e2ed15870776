// Package format reads and writes network files. It tells the format from the
// content, never guesses what a number means, and says in notices how it read a
// file and what a written file could not hold.
package format

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/netrel/netrel/core/format/internal/dot"
	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/geojson"
	"github.com/netrel/netrel/core/format/internal/gml"
	"github.com/netrel/netrel/core/format/internal/graphml"
	"github.com/netrel/netrel/core/format/internal/mapping"
	"github.com/netrel/netrel/core/format/internal/native"
	"github.com/netrel/netrel/core/format/internal/nodelink"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/format/internal/table"
	"github.com/netrel/netrel/core/format/internal/xlsx"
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
	// Sheet names a workbook's sheet of links, or several with commas between
	// them. It may be empty if only one sheet can be meant.
	Sheet string `json:"sheet,omitempty"`
	// NodeSheet names its sheet of nodes in the same way, or is "none".
	NodeSheet string `json:"node_sheet,omitempty"`
	// GroupSheet names its sheet of shared-risk groups, or is "none".
	GroupSheet string `json:"group_sheet,omitempty"`
	// Tables gives columns their roles, and adds tables of nodes and groups.
	Tables *TableOptions `json:"tables,omitempty"`
	// Costs reads a column named cost, price or capex, for links yet to be built.
	Costs bool `json:"costs,omitempty"`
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
	// Costs has one for each link, if they were asked for and the file has any.
	Costs []*float64 `json:"costs,omitempty"`
	// Mapping tells how the columns were read, if the file is a table.
	Mapping *Mapping `json:"mapping,omitempty"`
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
	// Meaning is how it was read: "q", "availability", "rate", "mtbf",
	// "mttr" or "repair-rate", or empty when it was not used.
	Meaning string `json:"meaning"`
}

// SheetError is the error of [Read] for a workbook in which several sheets fit.
// Its field Candidates names them, and its fields Nodes and Groups say whether
// to choose [Options.NodeSheet] or [Options.GroupSheet] rather than [Options.Sheet].
type SheetError = table.SheetError

// Read reads a network file of any known format. The file's name, which may be
// empty, names a network that has no name of its own. An error gives the line
// and the cause.
func Read(data []byte, name string, o Options) (*Imported, error) {
	if !slices.Contains([]string{"", draft.MeansQ, draft.MeansAvailability, draft.MeansRate, draft.MeansNothing}, o.Meaning) {
		return nil, fmt.Errorf("the meaning %q is not q, availability, rate or ignore", o.Meaning)
	}
	r, err := newImporter(o)
	if err != nil {
		return nil, err
	}
	read, err := r.data(data)
	if _, ofSheets := errors.AsType[*SheetError](err); err != nil && !ofSheets && len(r.d.Tables) > 0 {
		return nil, &MappingError{Mapping: *r.mapping(err), cause: err}
	} else if err != nil {
		return nil, err
	}
	if n := read.Network; n.Name == "" && read.Format != native.Name {
		n.Name = baseName(name)
	}
	columns := make([]Column, len(read.Columns))
	for i, c := range read.Columns {
		columns[i] = Column(c)
	}
	return &Imported{Network: read.Network, Format: read.Format, Notices: public(read.Notices), Columns: columns, Costs: read.Costs, Mapping: r.mapping(nil)}, nil
}

// public never returns nil, so that JSON has a list.
func public(notices []scan.Notice) []Notice {
	all := make([]Notice, len(notices))
	for i, n := range notices {
		all[i] = Notice(n)
	}
	return all
}

func (r *importer) data(data []byte) (*draft.Imported, error) {
	if xlsx.IsZip(data) && len(data) <= scan.ByteLimit {
		sheets, err := xlsx.Read(data)
		if err != nil {
			return nil, err
		}
		return r.draft(func(d *draft.Draft, _ string) error { return table.ReadWorkbook(d, sheets) }, "")
	}
	text, notices, err := scan.Decode(data)
	if err != nil {
		return nil, err
	}
	read, err := r.text(text)
	if err != nil {
		return nil, err
	}
	read.Notices = append(notices, read.Notices...)
	return read, nil
}

func (r *importer) text(text string) (*draft.Imported, error) {
	read, err := detect(text)
	if err != nil {
		return nil, err
	}
	if read == nil {
		root, err := scan.ParseJSON(text)
		if err != nil && table.IsLiteral(text) {
			return r.draft(table.ReadLiteral, text)
		} else if err != nil {
			return nil, err
		}
		fields := root.Fields()
		if native.Matches(fields) {
			return r.native(root, fields["version"])
		}
		if err := refuseJSON(fields); err != nil {
			return nil, err
		}
		read = func(d *draft.Draft, _ string) error {
			if geojson.Matches(fields) {
				return geojson.Read(d, root, fields)
			}
			return nodelink.Read(d, root, fields)
		}
	}
	return r.draft(read, text)
}

func (r *importer) native(root, version scan.JSON) (*draft.Imported, error) {
	if r.tables.Nodes != nil || r.tables.Groups != nil {
		return nil, errors.New("a netrel file holds its own nodes and groups, and takes no second table")
	}
	if o := r.d.Options; o.Map != nil || o.Column != "" && o.Column != "q" || o.Meaning == draft.MeansAvailability || o.Meaning == draft.MeansRate {
		return nil, errors.New("a netrel file has no column to choose: its q is always the probability of failure")
	}
	n, notices, err := native.Read(root, version)
	if err != nil {
		return nil, err
	}
	return &draft.Imported{Network: n, Format: native.Name, Notices: notices}, nil
}

func (r *importer) draft(read reader, text string) (*draft.Imported, error) {
	err := read(r.d, text)
	if err = cmp.Or(r.d.Err, err); err == nil {
		err = r.readTables()
	}
	if _, isDoubt := errors.AsType[*draft.Doubt](err); isDoubt || err == nil {
		// A misspelt name explains any other doubt.
		err = cmp.Or(mapping.CheckAssignments(r.d, err == nil), err)
	}
	if err != nil {
		return nil, err
	}
	return r.d.Finish()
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
	return scan.Tidy(name)
}

// Write writes n as "json", "csv", "graphml", "dot" or "gml". The notices say
// what the format could not hold.
func Write(n *network.Network, format string) (data []byte, notices []Notice, err error) {
	if err := n.Validate(); err != nil {
		return nil, nil, err
	}
	var lost []scan.Notice
	switch format = strings.ToLower(format); format {
	case "json":
		data, err = native.Write(n)
		return data, []Notice{}, err
	case "csv":
		data, lost = table.Write(n)
	case "graphml":
		data = graphml.Write(draft.Export(n))
	case "gml":
		data = gml.Write(draft.Export(n))
	case "dot":
		data = dot.Write(draft.Export(n))
	default:
		return nil, nil, fmt.Errorf("the format %q is not json, csv, graphml, dot or gml", format)
	}
	if names := draft.UntidyNames(n); len(names) > 0 {
		lost = append(lost, scan.Noticef("lost",
			"Only JSON keeps stray spaces, control characters and separate accents, as in %s.", scan.QuoteSome(names)))
	}
	return data, public(lost), nil
}
