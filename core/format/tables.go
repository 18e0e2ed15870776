package format

import (
	"errors"
	"fmt"
	"slices"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/mapping"
	"github.com/netrel/netrel/core/format/internal/table"
)

// TableOptions settle how tables are read.
type TableOptions struct {
	// Map gives columns their roles, in place of those that would be proposed. Each
	// entry is ROLE=COLUMN, as in "from=Site A", with the column by name or by number
	// from 1. A unit may follow the role, as in "repair:min=Outage", and "nodes." or
	// "groups." before it means a column of those tables. In other formats, the
	// links' attributes are the columns.
	Map []string `json:"map,omitempty"`
	// Nodes and Groups are files with a row for each node, or each shared-risk group.
	Nodes  []byte `json:"nodes,omitempty"`
	Groups []byte `json:"groups,omitempty"`
	// GroupQ is the failure probability of the groups that have none.
	GroupQ *float64 `json:"group_q,omitempty"`
}

// Mapping tells which column of a file's tables served for what.
type Mapping struct {
	Tables []Table `json:"tables"`
	// Sheets are all those of a workbook.
	Sheets []string `json:"sheets,omitempty"`
	// Doubt is what the user should be asked, if anything. In an [Imported], it
	// concerns columns that were left unused.
	Doubt string `json:"doubt,omitempty"`
	// Suggested are the entries of [TableOptions.Map] that would most likely settle
	// it. In one that ends with "=COLUMN", the column is for the user to name.
	Suggested []string `json:"suggested,omitempty"`
}

// Table is the top of a table, and the roles of its columns.
type Table struct {
	// Of is "links", "nodes" or "groups".
	//ts:type "links" | "nodes" | "groups"
	Of      string        `json:"of"`
	Sheet   string        `json:"sheet,omitempty"`
	Columns []TableColumn `json:"columns"`
	// Rows are the first few of RowCount.
	Rows     [][]string `json:"rows"`
	RowCount int        `json:"row_count"`
	// Roles are those that a column of such a table may have.
	Roles []string `json:"roles"`
}

// TableColumn is a column and its role, which is empty if it was not used.
type TableColumn struct {
	Name string `json:"name"`
	Role string `json:"role"`
	// Unit is the one that [TableOptions.Map] gave.
	Unit string `json:"unit,omitempty"`
}

// MappingError is the error of [Read] for a table that cannot be read with the
// roles that its columns have. Its Mapping has a Doubt if the roles are in
// question, and none if a cell is at fault.
type MappingError struct {
	Mapping Mapping
	cause   error
}

func (e *MappingError) Error() string { return e.cause.Error() }

// importer reads one file, and the tables that go with it.
type importer struct {
	d      *draft.Draft
	tables TableOptions
}

func newImporter(o Options) (*importer, error) {
	r := &importer{}
	if o.Tables != nil {
		r.tables = *o.Tables
	}
	if q := r.tables.GroupQ; q != nil && !(*q >= 0 && *q <= 1) {
		return nil, fmt.Errorf("the groups' probability is %g, but must lie between 0 and 1", *q)
	}
	r.d = draft.New(draft.Options{
		Column: o.Column, Meaning: o.Meaning, Directed: o.Directed, Costs: o.Costs, GroupQ: r.tables.GroupQ,
		Sheet: o.Sheet, NodeSheet: o.NodeSheet, GroupSheet: o.GroupSheet,
	})
	if r.tables.Nodes != nil {
		r.d.Options.NodeSheet = table.NoSheet
	}
	if r.d.HasGroupTable = r.tables.Groups != nil; r.d.HasGroupTable {
		r.d.Options.GroupSheet = table.NoSheet
	}
	for _, text := range r.tables.Map {
		a, err := mapping.Parse(text)
		if err != nil {
			return nil, err
		}
		r.d.Options.Map = append(r.d.Options.Map, a)
	}
	return r, nil
}

// readTables applies the options that are left once the file itself is read.
func (r *importer) readTables() error {
	ofLinks := func(a draft.Assignment) bool { return a.Part == draft.OfLinks }
	if len(r.d.Tables) == 0 && (slices.ContainsFunc(r.d.Options.Map, ofLinks) || r.d.HasGroupTable || r.tables.GroupQ != nil) {
		if err := mapping.ReadAttributes(r.d); err != nil {
			return err
		}
	}
	for i, data := range [2][]byte{r.tables.Nodes, r.tables.Groups} {
		if part := [2]string{draft.OfNodes, draft.OfGroups}[i]; data != nil {
			if err := table.ReadSecond(r.d, part, data); err != nil {
				return fmt.Errorf("the table of %s: %w", part, err)
			}
		}
	}
	return r.d.Err
}

// mapping returns the account of the tables, with the doubt that err may be.
func (r *importer) mapping(err error) *Mapping {
	doubt, _ := errors.AsType[*draft.Doubt](err)
	if err == nil {
		if doubt = r.d.Doubt; len(r.d.Tables) == 0 && doubt == nil && r.d.Sheets == nil {
			return nil
		}
	}
	m := &Mapping{Tables: []Table{}, Sheets: r.d.Sheets}
	for _, t := range r.d.Tables {
		shown := Table{Of: t.Part, Sheet: t.Sheet, Columns: []TableColumn{}, Rows: append([][]string{}, t.Rows...), RowCount: t.RowCount, Roles: mapping.Roles(t.Part)}
		for _, a := range t.Columns {
			shown.Columns = append(shown.Columns, TableColumn{Name: a.Column, Role: a.Role, Unit: a.Unit})
		}
		m.Tables = append(m.Tables, shown)
	}
	if doubt != nil {
		m.Doubt = doubt.Reason
		for _, a := range doubt.Map {
			m.Suggested = append(m.Suggested, a.String())
		}
	}
	return m
}
