package bridge

import (
	"context"
	"errors"

	"github.com/netrel/netrel/core/bridge/internal/call"
	"github.com/netrel/netrel/core/format"
)

func init() { call.Register("tryRead", tryRead) }

// readAttempt is a file as it was read, or else why it was not, and what to ask.
type readAttempt struct {
	Imported *format.Imported `json:"imported,omitempty"`
	Error    string           `json:"error,omitempty"`
	// Mapping is that of a table, whether it could be read or not.
	Mapping *format.Mapping `json:"mapping,omitempty"`
	Sheets  *sheetChoice    `json:"sheets,omitempty"`
}

// sheetChoice lists the sheets that fit an option.
type sheetChoice struct {
	//ts:type "sheet" | "node_sheet" | "group_sheet"
	Option     string   `json:"option"`
	Candidates []string `json:"candidates"`
}

// tryRead is read for a user who can be asked.
func tryRead(ctx context.Context, r file) (readAttempt, error) {
	imported, err := read(ctx, r)
	if err == nil {
		return readAttempt{Imported: imported, Mapping: imported.Mapping}, nil
	}
	result := readAttempt{Error: err.Error()}
	if asked, isAsked := errors.AsType[*format.MappingError](err); isAsked {
		result.Mapping = &asked.Mapping
	} else if choice, isOpen := errors.AsType[*format.SheetError](err); isOpen {
		result.Sheets = &sheetChoice{"sheet", choice.Candidates}
		if choice.Nodes {
			result.Sheets.Option = "node_sheet"
		} else if choice.Groups {
			result.Sheets.Option = "group_sheet"
		}
	}
	return result, nil
}
