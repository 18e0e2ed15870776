package draft

import (
	"fmt"
	"slices"
	"strings"

	"github.com/netrel/netrel/core/format/internal/scan"
)

// The parts of a network that a table may list.
const (
	OfLinks  = "links"
	OfNodes  = "nodes"
	OfGroups = "groups"
)

// Assignment gives a column its role.
type Assignment struct {
	// Part is that of the column's table. It may be empty for the links.
	Part, Role, Unit, Column string
}

// String writes the assignment as --map takes it.
func (a Assignment) String() string {
	text := a.Role
	if a.Part != "" && a.Part != OfLinks {
		text = a.Part + "." + text
	}
	if a.Unit != "" {
		text += ":" + a.Unit
	}
	if a.Column == "" {
		return text + "=COLUMN"
	}
	return text + "=" + a.Column
}

// Doubt is a question about a table that only the user can answer. Returned as an
// error, it stops the reading; kept in the draft, it only leaves columns unused.
type Doubt struct {
	Reason string
	// Map is the likeliest answer. An assignment with no column needs the user to name one.
	Map []Assignment
}

// Doubtf formats the reason of a doubt.
func Doubtf(answer []Assignment, format string, args ...any) *Doubt {
	return &Doubt{Reason: fmt.Sprintf(format, args...), Map: answer}
}

func (d *Doubt) Error() string { return d.Reason }

// Table tells how a table was read.
type Table struct {
	Part, Sheet string
	// Columns has an assignment for each column, with no role if it was not used.
	Columns []Assignment
	// Rows are the first few.
	Rows     [][]string
	RowCount int
}

// IsReserved reports whether an attribute of that name is read for what it says, without a heading.
func IsReserved(name string) bool {
	return scan.IsOneOf(strings.ToLower(name), "id capacity label name x y pos position coordinates lat lon lng long latitude longitude supply demand terminal is_terminal")
}

// TakeAssignment returns the column that the user gave a role, for a reader that applies it itself.
func (d *Draft) TakeAssignment(role string) (column string) {
	if i := slices.IndexFunc(d.Options.Map, func(a Assignment) bool { return a.Part == OfLinks && a.Role == role }); i >= 0 {
		column, d.Options.Map = d.Options.Map[i].Column, slices.Delete(slices.Clone(d.Options.Map), i, i+1)
	}
	return column
}

// SetHeading says what an attribute of the links, nodes or groups means, whatever its name says.
func (d *Draft) SetHeading(part, name string, h Heading) {
	d.headings[[2]string{part, strings.ToLower(name)}] = h
}

func (d *Draft) heading(part, name string) Heading {
	if h, isSet := d.headings[[2]string{part, strings.ToLower(name)}]; isSet {
		return h
	}
	return ParseHeading(name)
}

// NoteDoubt tells of a doubt that leaves columns unused, and adds it to the draft's.
func (d *Draft) NoteDoubt(code string, doubt *Doubt) {
	if d.Noticef(code, "Not used: %s.", doubt.Reason); d.Doubt == nil {
		d.Doubt = doubt
	} else {
		d.Doubt = &Doubt{d.Doubt.Reason + ". " + doubt.Reason, slices.Concat(d.Doubt.Map, doubt.Map)}
	}
}

// settleRoles makes the tables say which columns gave the part's probabilities in the end.
func (d *Draft) settleRoles(part string, columns []*candidate) {
	for _, t := range d.Tables {
		for _, c := range columns {
			i := slices.IndexFunc(t.Columns, func(a Assignment) bool { return a.Column == c.name })
			switch {
			case i < 0:
			case t.Part == part && c.used && c.OfFailure():
				t.Columns[i].Role = c.Meaning
			case !c.used && !c.Given && c.OfFailure() && (t.Part == part || strings.HasPrefix(t.Columns[i].Role, "group-") && part == OfGroups):
				t.Columns[i].Role = ""
			}
		}
	}
}

// dropRole marks the columns of a role as unused.
func (d *Draft) dropRole(role string) {
	for _, t := range d.Tables {
		for i := range t.Columns {
			if t.Columns[i].Role == role {
				t.Columns[i].Role = ""
			}
		}
	}
}

// noteRoles says of each table which column served for what, and which for nothing.
func (d *Draft) noteRoles() {
	const listed = 24
	for _, t := range d.Tables {
		var used, unused []string
		for _, a := range t.Columns {
			if a.Role == "" || a.Role == MeansNothing {
				unused = append(unused, fmt.Sprintf("%.40q", a.Column))
			} else {
				used = append(used, fmt.Sprintf("%s = %.40q", a.Role, a.Column))
			}
		}
		if len(unused) > listed {
			unused = append(unused[:listed], fmt.Sprintf("and %d more", len(unused)-listed))
		}
		message := "Columns of the " + t.Part
		if t.Sheet != "" {
			message += fmt.Sprintf(", in the sheet %.40q", t.Sheet)
		}
		if message += ": " + strings.Join(used, ", ") + "."; len(unused) > 0 {
			message += " Not used: " + strings.Join(unused, ", ") + "."
		}
		if len(used) > 0 {
			d.Noticef("mapping", "%s", message)
		}
	}
}
