// Package dot reads and writes Graphviz's DOT language.
package dot

import (
	"cmp"
	"slices"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/scan"
)

// reader reads Graphviz's DOT language. gonum's parser would not do: it
// recurses along a chain of links, so 30,000 overflow the stack under wasm, and
// its tree keeps no lines for messages.
type reader struct {
	*draft.Draft
	scan.Cursor
	next             token
	strict, directed bool
	// joined finds the link that a statement names again: in a strict graph by
	// its ends, in any other by its ends and its key.
	joined map[edgeName]int
	// mentioned lists the nodes named so far, so that a subgraph is a stretch of it.
	mentioned []int32
	// work counts what "{a b} -- {c d}" and nested subgraphs multiply.
	work int
}

type edgeName struct {
	from, to int32
	key      string
}

// subgraphState is what a subgraph still has when its name opens it again.
type subgraphState struct {
	nodes []int32
	// node and edge are the defaults that it set itself.
	node, edge []draft.Attribute
	children   map[string]*subgraphState
}

// child returns the subgraph of that name, or a new one if it has no name.
func (s *subgraphState) child(name string) *subgraphState {
	if name == "" {
		return &subgraphState{}
	}
	if s.children == nil {
		s.children = map[string]*subgraphState{}
	}
	if s.children[name] == nil {
		s.children[name] = &subgraphState{}
	}
	return s.children[name]
}

// defaults holds the defaults in force, which a subgraph inherits.
type defaults struct {
	node, edge []draft.Attribute
	subgraph   *subgraphState
	depth      int
}

// Read reads the first graph of a file.
func Read(d *draft.Draft, text string) error {
	d.Format, d.StatesDirections = "Graphviz DOT", true
	r := reader{Draft: d, Cursor: scan.Cursor{Text: text, Line: 1}, joined: map[edgeName]int{}}
	r.shift()
	r.strict = r.accept("strict")
	if r.directed = r.accept("digraph"); !r.directed {
		r.expect("graph")
	}
	var name token
	if r.next.sign == "" {
		name = r.shift()
	}
	r.block(defaults{subgraph: &subgraphState{}})
	if name.id != "G" && name.id != "g" {
		d.Graph.Set("title", name.id, name.line)
	}
	if scan.IsOneOf(r.next.sign, "strict graph digraph") {
		d.NoteOtherGraphs(2)
	} else if r.accept(";"); r.next.sign != dotEnd {
		r.reject(dotEnd)
	}
	if i := slices.IndexFunc(d.Links, func(l draft.Link) bool { return strings.Contains(l.Get("style").Value, "invis") }); i >= 0 {
		d.Noticef("invisible", "Invisible links count as links; the first is on line %d. Delete those that only steer the drawing.", d.Links[i].Line)
	}
	for i := range d.Links {
		switch l := &d.Links[i]; strings.ToLower(l.Get("dir").Value) {
		case "none", "both":
			l.Directed = false
		case "forward":
			l.Directed = true
		case "back":
			l.Directed, l.Reversed = true, true
		}
	}
	return nil
}

// shift returns the next token and moves on. After a fault the file seems to end.
func (r *reader) shift() token {
	current := r.next
	next, err := scanDOT(&r.Cursor)
	if r.Fail(err); r.Err != nil {
		next = token{sign: dotEnd}
	}
	r.next = next
	return current
}

func (r *reader) accept(sign string) bool {
	if r.next.sign != sign {
		return false
	}
	r.shift()
	return true
}

func (r *reader) expect(sign string) {
	if !r.accept(sign) {
		r.reject(`"` + sign + `"`)
	}
}

func (r *reader) reject(wanted string) {
	if r.next.sign == dotEnd {
		r.Fail(r.Unexpected(wanted))
	}
	r.Fail(scan.ErrorAt(r.next.line, "found %.40q where %s should be", cmp.Or(r.next.sign, r.next.id), wanted))
}

func (r *reader) id() token {
	if r.next.sign != "" {
		r.reject("a name")
	}
	return r.shift()
}

func (r *reader) block(scope defaults) {
	if scope.depth++; scope.depth > scan.DepthLimit {
		r.Fail(scan.TooDeep(r.next.line))
	}
	for r.expect("{"); r.Err == nil && !r.accept("}"); {
		r.statement(&scope)
	}
}

func (r *reader) statement(scope *defaults) {
	var graph []draft.Attribute
	switch {
	case r.accept(";"), r.accept(","):
	case r.next.sign == dotEnd:
		r.reject(`"}"`)
	case r.accept("node"):
		list := r.attributes()
		scope.node, scope.subgraph.node = r.override(scope.node, list), r.override(scope.subgraph.node, list)
	case r.accept("edge"):
		list := r.attributes()
		scope.edge, scope.subgraph.edge = r.override(scope.edge, list), r.override(scope.subgraph.edge, list)
	case r.accept("graph"):
		graph = r.attributes()
	case r.next.sign == "" && r.isAssignment():
		graph = []draft.Attribute{r.attribute()}
	default:
		r.chain(*scope)
	}
	if scope.depth == 1 {
		r.Graph.Own = r.override(r.Graph.Own, graph)
	}
}

func (r *reader) isAssignment() bool {
	r.SkipFiller()
	return r.Peek() == '='
}

func (r *reader) attribute() draft.Attribute {
	name := r.id()
	if !r.accept("=") {
		return draft.Attribute{Name: name.id, Value: "true", Line: name.line}
	}
	// A keyword is harmless as a value.
	if r.next.id != "" {
		r.next.sign = ""
	}
	return draft.Attribute{Name: name.id, Value: scan.Tidy(r.id().id), Line: name.line}
}

func (r *reader) attributes() (list []draft.Attribute) {
	for r.accept("[") {
		for r.Err == nil && !r.accept("]") {
			if r.accept(",") || r.accept(";") {
				continue
			}
			a := r.attribute()
			if len(list) > 0 && isDecimalComma(list[len(list)-1], a) {
				list[len(list)-1].Value += "," + a.Name
			} else if list = append(list, a); len(list) > scan.DefaultLimit {
				r.Fail(scan.TooManyDefaults(a.Line))
			}
		}
	}
	return list
}

// isDecimalComma spots q=0,1, which would otherwise be q=0 and an attribute "1".
func isDecimalComma(before, a draft.Attribute) bool {
	return a.Value == "true" && a.Name != "" && a.Name[0] >= '0' && a.Name[0] <= '9' && before.Value != ""
}

// override returns old with the changes made, and leaves old as it is for those who share it.
func (r *reader) override(old, changes []draft.Attribute) []draft.Attribute {
	if len(changes) == 0 {
		return old
	}
	list := slices.Clone(old)
	for _, a := range changes {
		if i := slices.IndexFunc(list, func(b draft.Attribute) bool { return a.Name == b.Name }); i >= 0 {
			list[i] = a
		} else if list = append(list, a); len(list) > scan.DefaultLimit {
			r.Fail(scan.TooManyDefaults(a.Line))
		}
	}
	r.spend(len(list), changes[0].Line)
	return list
}

// spend refuses a file that expands to far more than any file of its size could list.
func (r *reader) spend(work, line int) {
	if r.work += work; r.work > scan.ByteLimit/4 {
		r.Fail(scan.ErrorAt(line, "the statements expand to more than the limit of 5 million entries"))
	}
}

// chain reads "a -- b -- {c d} [attributes]", or nodes alone with their attributes.
func (r *reader) chain(scope defaults) {
	type step struct {
		nodes []int32
		line  int
		arc   bool
	}
	isSubgraph := r.next.sign != ""
	steps := []step{{nodes: r.operand(scope)}}
	for r.Err == nil && (r.next.sign == "--" || r.next.sign == "->") {
		operator := r.shift()
		if steps = append(steps, step{r.operand(scope), operator.line, operator.sign == "->"}); len(steps) > scan.ListedLinkLimit {
			r.Fail(scan.TooManyLinks(operator.line))
		}
	}
	own := r.override(nil, r.attributes())
	if len(steps) == 1 && !isSubgraph {
		for _, v := range steps[0].nodes {
			r.Nodes[v].Own = r.override(r.Nodes[v].Own, own)
		}
	}
	for i, s := range steps[1:] {
		for _, from := range steps[i].nodes {
			if r.spend(len(s.nodes), s.line); r.Err != nil {
				return
			}
			for _, to := range s.nodes {
				r.edge(from, to, s.arc, draft.Item{Line: s.line, Own: own, Defaults: scope.edge})
			}
		}
	}
}

func (r *reader) edge(from, to int32, arc bool, it draft.Item) {
	// A key counts only on the statement itself, not as a default.
	if key := (&draft.Item{Own: it.Own}).Get("key").Value; r.strict || key != "" {
		ends := edgeName{from: from, to: to}
		if !r.directed {
			ends.from, ends.to = min(from, to), max(from, to)
		}
		if !r.strict {
			ends.key = key
		}
		if i, repeated := r.joined[ends]; repeated && r.Err == nil {
			r.Links[i].Own = r.override(r.Links[i].Own, it.Own)
			return
		}
		r.joined[ends] = len(r.Links)
	}
	r.Join(from, to, arc, it)
}

// operand reads a subgraph, or nodes parted by commas, and returns the nodes.
func (r *reader) operand(scope defaults) []int32 {
	start, line := len(r.mentioned), r.next.line
	subgraph := &subgraphState{}
	if r.next.sign == "" {
		for more := true; more && r.Err == nil; more = r.accept(",") && r.next.sign == "" {
			r.mention(scope)
		}
	} else {
		if r.accept("subgraph") && r.next.sign == "" {
			subgraph = scope.subgraph.child(r.shift().id)
		}
		if r.next.sign != "{" {
			r.reject("a name")
		}
		r.block(defaults{r.override(scope.node, subgraph.node), r.override(scope.edge, subgraph.edge), subgraph, scope.depth})
	}
	nodes := slices.Concat(subgraph.nodes, r.mentioned[start:])
	if r.spend(len(nodes), line); len(nodes) > 1 && r.Err == nil {
		slices.Sort(nodes)
		nodes = slices.Compact(nodes)
	}
	subgraph.nodes = nodes
	return nodes
}

// mention reads a node, and passes the port that a link may name after it.
func (r *reader) mention(scope defaults) {
	name, known := r.id(), len(r.Nodes)
	if scan.Tidy(name.id) == "" {
		r.Fail(scan.ErrorAt(name.line, "a node has no name"))
	}
	v := r.Node(name.id, name.line)
	if len(r.Nodes) > known {
		r.Nodes[v].Defaults = scope.node
	}
	r.mentioned = append(r.mentioned, v)
	for r.accept(":") {
		r.id()
	}
}
