package scan

// The limits on a file.
const (
	ByteLimit  = 20 << 20
	DepthLimit = 100
	NodeLimit  = 200_000
	// ListedLinkLimit lets a file list each of 100,000 links from both ends.
	ListedLinkLimit = 200_000
	// DefaultLimit caps the attributes that one statement can give to many
	// nodes or links, which would otherwise cost the product of the two.
	DefaultLimit = 100
	ColumnLimit  = 10_000
	// NameLimit and expansionLimit cap, in bytes, what is written once but
	// repeated for many links: a node's id, and all attributes with their defaults.
	NameLimit      = 1000
	ExpansionLimit = 10 * ByteLimit
	// RowLimit leaves room for titles and counts above the links.
	RowLimit = ListedLinkLimit + 100
)

// TooDeep is the error for passing [DepthLimit].
func TooDeep(line int) error {
	return ErrorAt(line, "the nesting is deeper than the limit of %d levels", DepthLimit)
}

// TooManyLinks is the error for passing [ListedLinkLimit].
func TooManyLinks(line int) error {
	return ErrorAt(line, "the file has more links than the limit of 100,000")
}

// TooManyNodes is the error for passing [NodeLimit].
func TooManyNodes(line int) error {
	return ErrorAt(line, "the file has more nodes than the limit of 200,000")
}

// TooManyDefaults is the error for passing [DefaultLimit].
func TooManyDefaults(line int) error {
	return ErrorAt(line, "there are more attributes than the limit of %d", DefaultLimit)
}

// TooManyColumns is the error for passing [ColumnLimit].
func TooManyColumns(line int) error {
	return ErrorAt(line, "the row has more cells than the limit of 10,000")
}
