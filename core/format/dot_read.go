package format

import (
	"cmp"
	"slices"
	"strings"
)

// dotReader reads Graphviz's DOT language. gonum's parser would not do: it
// recurses along a chain of links, so 30,000 overflow the stack under wasm, and
// its tree keeps no lines for messages.
type dotReader struct {
	*draft
	cursor
	next             dotToken
	strict, directed bool
	// joined finds the link that a statement names again: in a strict graph by
	// its ends, in any other by its ends and its key.
	joined map[dotEdge]int
	// mentioned lists the nodes named so far, so that a subgraph is a stretch of it.
	mentioned []int32
	// work counts what "{a b} -- {c d}" and nested subgraphs multiply.
	work int
}

type dotEdge struct {
	from, to int32
	key      string
}

// dotSubgraph is what a subgraph still has when its name opens it again.
type dotSubgraph struct {
	nodes []int32
	// node and edge are the defaults that it set itself.
	node, edge []attribute
	children   map[string]*dotSubgraph
}

// child returns the subgraph of that name, or a new one if it has no name.
func (s *dotSubgraph) child(name string) *dotSubgraph {
	if name == "" {
		return &dotSubgraph{}
	}
	if s.children == nil {
		s.children = map[string]*dotSubgraph{}
	}
	if s.children[name] == nil {
		s.children[name] = &dotSubgraph{}
	}
	return s.children[name]
}

// dotScope holds the defaults in force, which a subgraph inherits.
type dotScope struct {
	node, edge []attribute
	subgraph   *dotSubgraph
	depth      int
}

func readDOT(d *draft, text string) error {
	d.format, d.statesDirections = "Graphviz DOT", true
	r := dotReader{draft: d, cursor: cursor{text: text, line: 1}, joined: map[dotEdge]int{}}
	r.shift()
	r.strict = r.accept("strict")
	if r.directed = r.accept("digraph"); !r.directed {
		r.expect("graph")
	}
	var name dotToken
	if r.next.sign == "" {
		name = r.shift()
	}
	r.block(dotScope{subgraph: &dotSubgraph{}})
	if name.id != "G" && name.id != "g" {
		d.graph.set("title", name.id, name.line)
	}
	if isOneOf(r.next.sign, "strict graph digraph") {
		d.noteOtherGraphs(2)
	} else if r.accept(";"); r.next.sign != dotEnd {
		r.reject(dotEnd)
	}
	if i := slices.IndexFunc(d.links, func(l draftLink) bool { return strings.Contains(l.get("style").value, "invis") }); i >= 0 {
		d.noticef("invisible", "Invisible links count as links; the first is on line %d. Delete those that only steer the drawing.", d.links[i].line)
	}
	for i := range d.links {
		switch l := &d.links[i]; strings.ToLower(l.get("dir").value) {
		case "none", "both":
			l.directed = false
		case "forward":
			l.directed = true
		case "back":
			l.directed, l.reversed = true, true
		}
	}
	return nil
}

// shift returns the next token and moves on. After a fault the file seems to end.
func (r *dotReader) shift() dotToken {
	current := r.next
	next, err := scanDOT(&r.cursor)
	if r.fail(err); r.err != nil {
		next = dotToken{sign: dotEnd}
	}
	r.next = next
	return current
}

func (r *dotReader) accept(sign string) bool {
	if r.next.sign != sign {
		return false
	}
	r.shift()
	return true
}

func (r *dotReader) expect(sign string) {
	if !r.accept(sign) {
		r.reject(`"` + sign + `"`)
	}
}

func (r *dotReader) reject(wanted string) {
	if r.next.sign == dotEnd {
		r.fail(r.unexpected(wanted))
	}
	r.fail(errorAt(r.next.line, "found %.40q where %s should be", cmp.Or(r.next.sign, r.next.id), wanted))
}

func (r *dotReader) id() dotToken {
	if r.next.sign != "" {
		r.reject("a name")
	}
	return r.shift()
}

func (r *dotReader) block(scope dotScope) {
	if scope.depth++; scope.depth > depthLimit {
		r.fail(tooDeep(r.next.line))
	}
	for r.expect("{"); r.err == nil && !r.accept("}"); {
		r.statement(&scope)
	}
}

func (r *dotReader) statement(scope *dotScope) {
	var graph []attribute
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
		graph = []attribute{r.attribute()}
	default:
		r.chain(*scope)
	}
	if scope.depth == 1 {
		r.graph.own = r.override(r.graph.own, graph)
	}
}

func (r *dotReader) isAssignment() bool {
	r.skipFiller()
	return r.peek() == '='
}

func (r *dotReader) attribute() attribute {
	name := r.id()
	if !r.accept("=") {
		return attribute{name.id, "true", name.line}
	}
	// A keyword is harmless as a value.
	if r.next.id != "" {
		r.next.sign = ""
	}
	return attribute{name.id, tidy(r.id().id), name.line}
}

func (r *dotReader) attributes() (list []attribute) {
	for r.accept("[") {
		for r.err == nil && !r.accept("]") {
			if r.accept(",") || r.accept(";") {
				continue
			}
			a := r.attribute()
			if len(list) > 0 && isDecimalComma(list[len(list)-1], a) {
				list[len(list)-1].value += "," + a.name
			} else if list = append(list, a); len(list) > defaultLimit {
				r.fail(tooManyDefaults(a.line))
			}
		}
	}
	return list
}

// isDecimalComma spots q=0,1, which would otherwise be q=0 and an attribute "1".
func isDecimalComma(before, a attribute) bool {
	return a.value == "true" && a.name != "" && a.name[0] >= '0' && a.name[0] <= '9' && before.value != ""
}

// override returns old with the changes made, and leaves old as it is for those who share it.
func (r *dotReader) override(old, changes []attribute) []attribute {
	if len(changes) == 0 {
		return old
	}
	list := slices.Clone(old)
	for _, a := range changes {
		if i := slices.IndexFunc(list, func(b attribute) bool { return a.name == b.name }); i >= 0 {
			list[i] = a
		} else if list = append(list, a); len(list) > defaultLimit {
			r.fail(tooManyDefaults(a.line))
		}
	}
	r.spend(len(list), changes[0].line)
	return list
}

// spend refuses a file that expands to far more than any file of its size could list.
func (r *dotReader) spend(work, line int) {
	if r.work += work; r.work > byteLimit/4 {
		r.fail(errorAt(line, "the statements expand to more than the limit of 5 million entries"))
	}
}

// chain reads "a -- b -- {c d} [attributes]", or nodes alone with their attributes.
func (r *dotReader) chain(scope dotScope) {
	type step struct {
		nodes []int32
		line  int
		arc   bool
	}
	isSubgraph := r.next.sign != ""
	steps := []step{{nodes: r.operand(scope)}}
	for r.err == nil && (r.next.sign == "--" || r.next.sign == "->") {
		operator := r.shift()
		if steps = append(steps, step{r.operand(scope), operator.line, operator.sign == "->"}); len(steps) > listedLinkLimit {
			r.fail(tooManyLinks(operator.line))
		}
	}
	own := r.override(nil, r.attributes())
	if len(steps) == 1 && !isSubgraph {
		for _, v := range steps[0].nodes {
			r.nodes[v].own = r.override(r.nodes[v].own, own)
		}
	}
	for i, s := range steps[1:] {
		for _, from := range steps[i].nodes {
			if r.spend(len(s.nodes), s.line); r.err != nil {
				return
			}
			for _, to := range s.nodes {
				r.edge(from, to, s.arc, item{line: s.line, own: own, defaults: scope.edge})
			}
		}
	}
}

func (r *dotReader) edge(from, to int32, arc bool, it item) {
	// A key counts only on the statement itself, not as a default.
	if key := (&item{own: it.own}).get("key").value; r.strict || key != "" {
		ends := dotEdge{from: from, to: to}
		if !r.directed {
			ends.from, ends.to = min(from, to), max(from, to)
		}
		if !r.strict {
			ends.key = key
		}
		if i, repeated := r.joined[ends]; repeated && r.err == nil {
			r.links[i].own = r.override(r.links[i].own, it.own)
			return
		}
		r.joined[ends] = len(r.links)
	}
	r.join(from, to, arc, it)
}

// operand reads a subgraph, or nodes parted by commas, and returns the nodes.
func (r *dotReader) operand(scope dotScope) []int32 {
	start, line := len(r.mentioned), r.next.line
	subgraph := &dotSubgraph{}
	if r.next.sign == "" {
		for more := true; more && r.err == nil; more = r.accept(",") && r.next.sign == "" {
			r.mention(scope)
		}
	} else {
		if r.accept("subgraph") && r.next.sign == "" {
			subgraph = scope.subgraph.child(r.shift().id)
		}
		if r.next.sign != "{" {
			r.reject("a name")
		}
		r.block(dotScope{r.override(scope.node, subgraph.node), r.override(scope.edge, subgraph.edge), subgraph, scope.depth})
	}
	nodes := slices.Concat(subgraph.nodes, r.mentioned[start:])
	if r.spend(len(nodes), line); len(nodes) > 1 && r.err == nil {
		slices.Sort(nodes)
		nodes = slices.Compact(nodes)
	}
	subgraph.nodes = nodes
	return nodes
}

// mention reads a node, and passes the port that a link may name after it.
func (r *dotReader) mention(scope dotScope) {
	name, known := r.id(), len(r.nodes)
	if tidy(name.id) == "" {
		r.fail(errorAt(name.line, "a node has no name"))
	}
	v := r.node(name.id, name.line)
	if len(r.nodes) > known {
		r.nodes[v].defaults = scope.node
	}
	r.mentioned = append(r.mentioned, v)
	for r.accept(":") {
		r.id()
	}
}
