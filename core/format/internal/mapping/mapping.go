// Package mapping gives each column of a table its role. Roles are proposed from
// names and contents, and the user's assignments override them. Where the table
// leaves a doubt, the answer is a [draft.Doubt] and never a guess.
package mapping

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/scan"
)

// The roles that are not one of the meanings of package draft.
const (
	from      = "from"
	to        = "to"
	bothEnds  = "ends"
	id        = "id"
	capacity  = "capacity"
	level     = "level-probability"
	directed  = "directed"
	inService = "in-service"
	circuits  = "circuits"
	group     = "group"
	geometry  = "geometry"
	ignore    = draft.MeansNothing
)

const (
	failureRoles = "q availability rate mtbf repair repair-rate"
	placeRoles   = "label lat lon x y"
)

// Roles lists those that a column may have in a table of links, nodes or groups.
func Roles(part string) []string {
	of := func(owner, roles string) string {
		return " " + owner + "-" + strings.ReplaceAll(roles, " ", " "+owner+"-")
	}
	groups := " group" + of(group, failureRoles)
	return strings.Fields(map[string]string{
		draft.OfLinks: "from to ends id " + failureRoles + " length capacity level-probability directed in-service circuits cost geometry" + groups +
			of(from, failureRoles+" "+placeRoles) + of(to, failureRoles+" "+placeRoles),
		draft.OfNodes:  "id " + failureRoles + " " + placeRoles + " supply demand terminal" + groups,
		draft.OfGroups: "id " + failureRoles + " links nodes",
	}[part] + " " + ignore)
}

// splitRole cuts "from-lat" or "group-q" into its owner and the rest.
func splitRole(role string) (owner, base string) {
	if owner, base, found := strings.Cut(role, "-"); found && scan.IsOneOf(owner, "from to group") {
		return owner, base
	}
	return "", role
}

// Parse reads an assignment written [nodes.|groups.]ROLE[:UNIT]=COLUMN.
func Parse(text string) (draft.Assignment, error) {
	role, column, _ := strings.Cut(text, "=")
	role, unit, _ := strings.Cut(role, ":")
	a := draft.Assignment{Part: draft.OfLinks, Role: strings.ToLower(strings.TrimSpace(role)), Unit: strings.TrimSpace(unit), Column: scan.Tidy(column)}
	if part, rest, found := strings.Cut(a.Role, "."); found && scan.IsOneOf(part, "links nodes groups") {
		a.Part, a.Role = part, rest
	}
	a.Role = strings.NewReplacer("_", "-", "mttr", draft.MeansRepair).Replace(a.Role)
	switch roles := Roles(a.Part); {
	case a.Column == "":
		return a, fmt.Errorf("the mapping %.60q names no column; write ROLE=COLUMN, as in from=Site A", text)
	case !slices.Contains(roles, a.Role):
		plain := slices.DeleteFunc(roles, func(role string) bool { owner, base := splitRole(role); return owner != "" && base != draft.MeansQ })
		return a, fmt.Errorf("%.40q is not a role in a table of %s; there are %s", a.Role, a.Part, strings.Join(plain, ", "))
	}
	return a, nil
}

// Row is a line of cells. It may be shorter than the header.
type Row struct {
	Line  int
	Cells []string
}

// Table is rows of cells below the names of their columns, which may be nil.
type Table struct {
	Sheet string
	Names []string
	Rows  []Row
}

// UnnamedColumn names the column at position i, from 0.
func UnnamedColumn(i int) string { return "column " + strconv.Itoa(i+1) }

// column is what is known of one.
type column struct {
	*draft.Assignment
	words []string
	// given says that the user assigned the role.
	given   bool
	heading draft.Heading
}

// mapper maps and reads one table.
type mapper struct {
	d       *draft.Draft
	part    string
	rows    []Row
	columns []column
	// hasHeader is false if the columns have only numbers for names.
	hasHeader bool
}

// newMapper adds the table to the draft's account, with the roles that the user gave.
func newMapper(d *draft.Draft, part string, t Table) (*mapper, error) {
	const rowsShown = 8
	m := &mapper{d: d, part: part, rows: t.Rows, hasHeader: scan.CellAt(t.Names, 0) != "" || scan.CellAt(t.Names, 1) != ""}
	names := columnNames(t)
	report := draft.Table{Part: part, Sheet: t.Sheet, Columns: make([]draft.Assignment, len(names)), RowCount: len(t.Rows)}
	for _, r := range t.Rows[:min(rowsShown, len(t.Rows))] {
		report.Rows = append(report.Rows, append(slices.Clone(r.Cells), make([]string, len(names)-len(r.Cells))...))
	}
	for i, name := range names {
		report.Columns[i] = draft.Assignment{Part: part, Column: name}
		m.columns = append(m.columns, column{Assignment: &report.Columns[i], words: nameWords(scan.CellAt(t.Names, i))})
	}
	d.Tables = append(d.Tables, report)
	for _, a := range d.Options.Map {
		if i := Find(names, a.Column); i >= 0 && a.Part == part {
			if err := m.assign(i, a); err != nil {
				return nil, err
			}
		}
	}
	return m, nil
}

func (m *mapper) assign(i int, a draft.Assignment) error {
	c := &m.columns[i]
	owner, base := splitRole(a.Role)
	if other := m.find(a.Role); other >= 0 && other != i && owner != group && !scan.IsOneOf(a.Role, "group in-service ignore") {
		return fmt.Errorf("the role %s is given to both %.40q and %.40q", a.Role, m.columns[other].Column, c.Column)
	} else if c.given && c.Role != a.Role {
		return fmt.Errorf("%.40q is given two roles, %s and %s", c.Column, c.Role, a.Role)
	}
	c.Role, c.Unit, c.given, c.heading = a.Role, a.Unit, true, draft.Heading{Given: true}
	fits := a.Unit == "" || a.Role == inService
	if scan.IsOneOf(base, failureRoles+" length cost") {
		c.heading, fits = draft.Meant(base, c.Column, a.Unit)
	}
	if !fits {
		return fmt.Errorf("the unit of %.40q does not fit the role %s; give one that does, as in q:%%, rate:1/yr/km, repair:min or length:m", cmp.Or(a.Unit, c.Column), a.Role)
	}
	return nil
}

// columnNames gives every column a name of its own.
func columnNames(t Table) []string {
	width := len(t.Names)
	for _, r := range t.Rows {
		width = max(width, len(r.Cells))
	}
	names, taken := make([]string, width), map[string]bool{}
	for i := range names {
		names[i] = cmp.Or(scan.Tidy(scan.CellAt(t.Names, i)), UnnamedColumn(i))
		if taken[strings.ToLower(names[i])] {
			names[i] += " #" + strconv.Itoa(i+1)
		}
		taken[strings.ToLower(names[i])] = true
	}
	return names
}

// FindNamed returns the position of a name, in any letter case and with or without its unit, or -1.
func FindNamed(names []string, name string) int {
	if i := slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(scan.Tidy(other), name) }); i >= 0 {
		return i
	}
	found := -1
	for i, other := range names {
		if unit := strings.IndexAny(other, "(["); unit > 0 && strings.EqualFold(scan.Tidy(other[:unit]), name) {
			if found >= 0 {
				return -1
			}
			found = i
		}
	}
	return found
}

// Find is [FindNamed], but also takes a column's number, from 1.
func Find(names []string, name string) int {
	i := FindNamed(names, name)
	if n, err := strconv.Atoi(strings.TrimPrefix(strings.ToLower(name), "column ")); i < 0 && err == nil && n >= 1 && n <= len(names) {
		return n - 1
	}
	return i
}

// CheckAssignments refuses one that names a column of none of the draft's tables.
// Until the reading is complete, it passes over the parts that have no table yet.
func CheckAssignments(d *draft.Draft, complete bool) error {
	for _, a := range d.Options.Map {
		var all []string
		found := false
		for _, t := range d.Tables {
			if t.Part == a.Part {
				var names []string
				for _, c := range t.Columns {
					names = append(names, c.Column)
				}
				all, found = append(all, names...), found || Find(names, a.Column) >= 0
			}
		}
		if all == nil && complete {
			return fmt.Errorf("there is no table of %s to which %.60q could apply", a.Part, a)
		} else if all != nil && !found {
			return draft.Doubtf([]draft.Assignment{{Part: a.Part, Role: a.Role}}, "no column is named %.40q", a.Column)
		}
	}
	return nil
}

// find returns the first column of a role, or -1.
func (m *mapper) find(role string) int {
	return slices.IndexFunc(m.columns, func(c column) bool { return c.Role == role })
}

// all returns the columns of a role.
func (m *mapper) all(role string) (columns []int) {
	for i, c := range m.columns {
		if c.Role == role {
			columns = append(columns, i)
		}
	}
	return columns
}

// answer is the assignment of a role to a column, for a doubt to propose.
func (m *mapper) answer(role string, i int) draft.Assignment {
	a := draft.Assignment{Part: m.part, Role: role}
	if i >= 0 {
		a.Column = m.columns[i].Column
	}
	return a
}

// any reports whether a column has a value of some kind.
func (m *mapper) any(i int, is func(string) bool) bool {
	return slices.ContainsFunc(m.rows, func(r Row) bool { cell := scan.CellAt(r.Cells, i); return !scan.IsMissing(cell) && is(cell) })
}

// every reports whether a column has values, and all are of some kind.
func (m *mapper) every(i int, is func(string) bool) bool {
	return m.any(i, is) && !m.any(i, func(cell string) bool { return !is(cell) })
}

// values lists a column's distinct values, up to a number.
func (m *mapper) values(i, most int) (values []string) {
	seen := map[string]bool{}
	for _, r := range m.rows {
		if cell := scan.CellAt(r.Cells, i); !seen[cell] && !scan.IsMissing(cell) {
			seen[cell] = true
			if values = append(values, cell); len(values) == most {
				break
			}
		}
	}
	return values
}
