package table

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/mapping"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/format/internal/xlsx"
)

// ReadSecond reads a table of nodes or of groups from a file of its own, once the
// links are read. Of a workbook it takes the first sheet that fits.
func ReadSecond(d *draft.Draft, part string, data []byte) error {
	if xlsx.IsZip(data) && len(data) <= scan.ByteLimit {
		sheets, err := xlsx.Read(data)
		for _, s := range sheets {
			if _, found := mapping.FindKey(d, part, plainRows(sheetRows(s)), true); found {
				return readSecond(d, part, s.Name, sheetRows(s), true)
			}
		}
		return cmp.Or(err, fmt.Errorf("no sheet has a column that names the %s", part))
	}
	text, _, err := scan.Decode(data)
	if err != nil {
		return err
	}
	t, err := splitRows(text)
	if err != nil {
		return err
	}
	return readSecond(d, part, "", t.rows, true)
}

func readSecond(d *draft.Draft, part, sheet string, rows []Row, chosen bool) error {
	key, found := mapping.FindKey(d, part, plainRows(rows), chosen)
	switch {
	case !found && part == draft.OfNodes:
		return errors.New("no column, under a header, names the links' ends once each")
	case !found:
		return errors.New("no column, under a header, names the groups that the links name, and none lists their members")
	}
	for _, r := range rows[key.Header:] {
		if named := rows[key.Header].width; len(r.Cells) > named {
			return checkWidth(r, named, named)
		}
	}
	if part == draft.OfNodes {
		return mapping.ReadNodes(d, sheet, plainRows(rows), key)
	}
	return mapping.ReadGroups(d, sheet, plainRows(rows), key)
}

func plainRows(rows []Row) []mapping.Row {
	plain := make([]mapping.Row, len(rows))
	for i, r := range rows {
		plain[i] = mapping.Row{Line: r.Line, Cells: r.Cells}
	}
	return plain
}
