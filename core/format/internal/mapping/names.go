package mapping

import (
	"slices"
	"strings"

	"github.com/netrel/netrel/core/format/internal/scan"
)

// strongMarks are the words that tell the columns of the two ends apart, and
// weakMarks those that could as well be part of a node's name.
var (
	strongMarks = pairs("from/to source/target source/destination source/dest source/sink src/dst src/dest src/tgt src/trg origin/destination orig/dest " +
		"start/end begin/end start/stop tail/head sending/receiving send/receive upstream/downstream inlet/outlet " +
		"von/nach von/bis von/zu anfang/ende anfangs/end init/term start/ziel quelle/ziel van/naar fra/til fran/till origen/destino desde/hasta inicio/fin inicial/final origem/destino " +
		"de/para de/vers origine/destination origine/extremite origine/destinazione depart/arrivee amont/aval od/do " +
		"от/до откуда/куда начало/конец начала/конца 起点/终点 始点/終点 起點/終點 시점/종점")
	weakMarks = pairs("local/remote near/far parent/child us/ds up/down up/dn left/right first/second fr/to se/re ref/nref de/a da/a hv/lv " +
		"1/2 0/1 a/b a/z u/v i/j f/t s/t s/d o/d")
)

func pairs(list string) (all [][2]string) {
	for pair := range strings.FieldsSeq(list) {
		a, b, _ := strings.Cut(pair, "/")
		all = append(all, [2]string{a, b})
	}
	return all
}

const (
	// nodeWords name a node, and keyWords a way of identifying it.
	nodeWords = "node vertex site station substation sub endpoint bus busbar city town point router switch device host hostname junction junc jct manhole mh " +
		"pop location loc office clli ne stop airport intersection terminal knoten standort ort noeud nœud poste ville nodo nudo barra ciudad no knoop узел 节点"
	keyWords = "id number num nr code key ref end side system"
	// measureWords say that a column is about a place on the link, or its equipment.
	measureWords = "x y z lat lon lng long latitude longitude date time year port interface intf if km m mp pk mile milepost chainage measure " +
		"elevation elev invert level depth offset kv voltage type"
	neighbourWords = "neighbor neighbour neighbors neighbours peers peer remote parent uplink upstream downstream connected connects adjacent next voisin voisine nachbar vecino"
)

var (
	isNodeWord = wordSet(nodeWords)
	isKeyWord  = wordSet(keyWords)
	isMark     = func() map[string]bool {
		marks := map[string]bool{}
		for _, pair := range slices.Concat(strongMarks, weakMarks) {
			marks[pair[0]], marks[pair[1]] = true, true
		}
		return marks
	}()
)

func wordSet(list string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(list) {
		set[word] = true
	}
	return set
}

// nameWords also parts the words that are written as one, as in FNODE, tobus or nodea.
func nameWords(name string) (words []string) {
	for _, word := range scan.PlainWords(name[:min(len(name), 200)]) {
		words = append(words, unglue(word)...)
	}
	return words
}

func unglue(word string) []string {
	if isNodeWord[word] || isKeyWord[word] || isMark[word] {
		return []string{word}
	}
	for _, glued := range [...]string{"node", "bus", "site", "knoten", "junction", "mh", "name", "id", "no"} {
		if before, found := strings.CutSuffix(word, glued); found && isMark[before] && (len(before) > 1 || len(glued) > 2) {
			return []string{before, glued}
		} else if found && len(before) > 3 && scan.IsOneOf(glued, "name id no") && (isNodeWord[before] || len(unglue(before)) > 1) {
			return append(unglue(before), glued)
		} else if after, found := strings.CutPrefix(word, glued); found && isMark[after] && len(glued) > 2 {
			return []string{glued, after}
		}
	}
	return []string{word}
}

func hasWord(words []string, list string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return scan.IsOneOf(word, list) })
}

// Certainty is how surely two names say that their columns are the ends.
type Certainty int

// The degrees of certainty.
const (
	NotEnds     Certainty = iota
	PerhapsEnds           // SRLG1 and SRLG2, or A and B, which could be nodes
	LikelyEnds            // node1 and node2, u and v, from_country and to_country
	SurelyEnds            // from and to
)

// namedPair is two columns whose names differ only in their marks.
type namedPair struct {
	ends      [2]int
	marks     [2]string
	certainty Certainty
	// ofNodes says that the rest of the names speaks of nodes, and bare that there is no rest.
	ofNodes, bare bool
}

// namedPairs returns the likeliest first.
func namedPairs(names [][]string) (found []namedPair) {
	const widest = 200
	names = names[:min(len(names), widest)]
	byStem := map[[2]string]int{}
	for i, name := range slices.Backward(names) {
		for _, word := range name {
			if isMark[word] {
				byStem[[2]string{word, strings.Join(without(name, word), " ")}] = i
			}
		}
	}
	for k, marks := range slices.Concat(strongMarks, weakMarks) {
		for i, name := range names {
			if !slices.Contains(name, marks[0]) {
				continue
			}
			stem := without(name, marks[0])
			if j, paired := byStem[[2]string{marks[1], strings.Join(stem, " ")}]; paired && j != i && !hasWord(stem, measureWords) {
				found = append(found, ratePair([2]int{i, j}, marks, stem, k < len(strongMarks)))
			}
		}
	}
	if p, ok := neighbourPair(names); ok && !slices.ContainsFunc(found, func(p namedPair) bool { return p.ofNodes }) {
		found = append(found, p)
	}
	found = slices.DeleteFunc(found, func(p namedPair) bool { return p.certainty == NotEnds })
	rank := func(p namedPair) int {
		if slices.Contains(names[p.ends[0]], "name") {
			return 2*int(p.certainty) - 1
		}
		return 2 * int(p.certainty)
	}
	slices.SortStableFunc(found, func(a, b namedPair) int { return rank(b) - rank(a) })
	return found
}

// without drops the first word that is the mark.
func without(name []string, mark string) []string {
	if i := slices.Index(name, mark); i >= 0 {
		return slices.Concat(name[:i], name[i+1:])
	}
	return name
}

func speaksOfNodes(words []string) bool {
	return !slices.ContainsFunc(words, func(word string) bool { return !isNodeWord[word] && !isKeyWord[word] && word != "name" })
}

func ratePair(ends [2]int, marks [2]string, stem []string, strong bool) namedPair {
	p := namedPair{ends: ends, marks: marks, certainty: PerhapsEnds, bare: len(stem) == 0, ofNodes: speaksOfNodes(stem) && (strong || len(stem) > 0)}
	switch {
	case p.bare && marks[1][0] <= '9':
		p.certainty = NotEnds
	case p.ofNodes && strong && !slices.Contains(stem, "name"):
		p.certainty = SurelyEnds
	case p.ofNodes || strong || p.bare && (scan.IsOneOf(marks[0], "u i") || len(marks[0]) > 2):
		p.certainty = LikelyEnds
	}
	return p
}

// neighbourPair finds names such as "hostname" and "neighbor", or "id" and "parent id".
func neighbourPair(names [][]string) (p namedPair, found bool) {
	j := slices.IndexFunc(names, func(name []string) bool {
		return hasWord(name, neighbourWords) && speaksOfNodes(slices.DeleteFunc(slices.Clone(name), func(word string) bool { return scan.IsOneOf(word, neighbourWords+" to hop") }))
	})
	i := slices.IndexFunc(names, func(name []string) bool {
		return slices.ContainsFunc(name, func(word string) bool { return isNodeWord[word] && word != "no" }) && speaksOfNodes(without(name, "local"))
	})
	if i < 0 {
		i = slices.IndexFunc(names, func(name []string) bool { return len(name) == 1 && scan.IsOneOf(name[0], "id name") })
	}
	return namedPair{ends: [2]int{i, j}, certainty: LikelyEnds}, i >= 0 && j >= 0
}

// NamedEnds returns the positions of the two names that are most like those of a link's ends.
func NamedEnds(names []string) ([2]int, Certainty) {
	words := make([][]string, min(len(names), 200))
	for i := range words {
		words[i] = nameWords(names[i])
	}
	if found := namedPairs(words); len(found) > 0 {
		return found[0].ends, found[0].certainty
	}
	return [2]int{0, 1}, NotEnds
}

const linkWords = "link edge line branch arc pipe cable span segment section"

// IsLinkID reports whether a name is that of a column of the links' ids.
func IsLinkID(name string) bool {
	words := scan.PlainWords(name)
	return scan.IsOneOf(strings.Join(words, ""), "id uid link edge arc pipe branch linkid edgeid lid linkname edgename") ||
		len(words) == 2 && scan.IsOneOf(words[0], linkWords) && scan.IsOneOf(words[1], "id no nr number")
}

// isOfNoNodes reports whether a name is that of a quantity or of a row number.
func isOfNoNodes(c column) bool {
	return hasWord(c.words, "weight probability cost price diameter diam dia roughness voltage kv mw mva customers population speed lanes time delay latency "+
		"bandwidth year date load demand flow traffic count length distance lat lon latitude longitude port interface index unnamed objectid fid oid") ||
		len(c.words) == 1 && scan.IsOneOf(c.words[0], "no nr key") || strings.ContainsAny(c.Column, "([") && !slices.ContainsFunc(c.words, func(word string) bool { return isNodeWord[word] })
}
