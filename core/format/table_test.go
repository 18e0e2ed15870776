package format

import (
	"encoding/binary"
	"testing"
	"unicode/utf16"
)

func inUTF16(text string, order binary.AppendByteOrder) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

const (
	cleanCSV = "from,to,q\nLe Mans,é,0.001\né,c,0\n"
	fromCSV  = "Le Mans-é:0.001 é-c:0"
)

var tables = []reading{
	{"clean", cleanCSV, fromCSV, "probability"},
	{"byte-order mark", "\ufeff" + cleanCSV, fromCSV, ""},
	{"UTF-16", inUTF16("\ufeff"+cleanCSV, binary.LittleEndian), fromCSV, ""},
	{"UTF-16 without a mark", inUTF16(cleanCSV, binary.BigEndian), fromCSV, ""},
	{"Windows-1252", "from,to,q\r\nLe Mans,\xe9,0.001\r\n\xe9,c,0", fromCSV, "encoding"},
	{"old Mac, separate accent", "from,to,q\rLe Mans,e\u0301,0.001\ré,c,0\r", fromCSV, ""},
	{"semicolons", "From;To;Q\nLe Mans;é;0,001\né;c;0\n;;\n", fromCSV, ""},
	{"pasted cells", "\tSource\tTarget\tq\t\n\tLe Mans\té\t0.1%\t\n\n\té\tc\t0%\t\n", fromCSV, ""},
	{"quotes and spaces", "\"from\", \"to\" , \"q\"\n \"Le Mans\" , é , \"1E-3\"\né,c,0 # spare\n", fromCSV, ""},
	{"title", "Links, as of May\nExported by,me\n\n" + cleanCSV + "Total,,0.001\n", fromCSV, "skipped"},
	{"sep line", "sep=|\nq|to|from\n0.001|é|Le Mans\n0|c|é\n", fromCSV, ""},
	{"Markdown", "```\n| from | to | q |\n|---|---|---|\n| Le Mans | é | 0.001 |\n| é | c | 0 |\n```\n", fromCSV, ""},
	{"header in a comment", "# from to q\n\"Le Mans\" é 0,001\né c 0\n", fromCSV, ""},
	{"numbered rows", "#,from,to,q\n1,Le Mans,é,0.001\n2,é,c,0\n", fromCSV, ""},
	{"other words", "id;Ville;Voisine;Unavailability\n1;Le Mans;é;0,001\n2;é;c;0\n", fromCSV, "mapping"},
	{"R", "\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n\"3\" \"c\" \"d\"\n", "a-b b-c c-d", ""},
	{"pandas", ",source,target\n0,a,b\n1,b,c\n", "a-b b-c", ""},
	{"hashes", "l_id#v_id_1#v_id_2#wkt\n7#1#2#LINE(1 2,3 4)\n8#2#3#LINE(3 4,5 6)\n", "1-2 2-3", ""},
	{"ends among other pairs", "lat1,lat2,node1,node2,name1,name2\n5,6,a,b,Ax,Bx\n", "a-b | a=Ax b=Bx", ""},
	{"header of words above words", "node1,node2\na,b\nb,c\n", "a-b b-c", "mapping"},
	{"nodes named like a header", "node1,node2\nnode3,node4\n", "node1-node2 node3-node4", ""},
	{"source and target as nodes", "source target\nsource a\na target\n", "source-target source-a a-target", ""},
	{"unknown header", "ville,voisine\na,b\nb,c\n", "a-b b-c", "mapping"},
	{"similar names", "Paris,b\nb,paris\n", "Paris-b b-paris", "similar-names"},
	{"row as comment", "a,b\n#c,d\n", "a-b", "comments"},

	{"bare", "1 2\n1 3\n2 4\n3 4\n", "1-2 1-3 2-4 3-4", ""},
	{"unnamed numbers", "1 2 0.9\n2 3 0.9\n1 3 0.9\n", "1-2 2-3 1-3", "unused-columns"},
	{"decimal commas", "a b 0,9\nb c 0,9\n", "a-b b-c", "unused-columns"},
	{"tabs and spaces", "1 2\t0.5\n2 3\t0.5\n", "1-2 2-3", ""},
	{"some numbers", "a b 0.1\nb c\nc d\n", "a-b b-c c-d", ""},
	{"comments", "% made today\n1 2 # first, longest\n// gone\n2 3 # second, shortest\n", "1-2 2-3", ""},
	{"arrows", "a -- b;\nb -> c;\n", "a-b b-c", ""},
	{"tuples", "(1, 2),\n(2, 3)\n", "1-2 2-3", ""},
	{"NetworkX", "a b {'q': 0.1, 'w': 2}\nb c {'q': 0.2, 'w': 2}\n", "a-b:0.1 b-c:0.2", ""},
	{"title in words", "My small network\n\n1 2\n2 3\n", "1-2 2-3", "skipped"},
	{"title as wide as a link", "Small network\n1 2\n2 3\n", "1-2 2-3", "mapping"},
	{"count of links", "2\n0 1 0.9\n1 2 0.9\n", "0-1 1-2", "counts"},
	{"counts on two lines", "4\n2\n1 2\n2 3\n", "1-2 2-3 | 4", "counts"},
	{"counts on one line", "4 3\n0 1\n1 2\n2 3\n", "0-1 1-2 2-3", "counts"},
	{"counts, from 1", "4 4\n1 2\n2 3\n3 4\n4 1\n", "1-2 2-3 3-4 4-1", "counts"},
	{"counts above weights", "3 2\n1 2 7\n2 3 7\n", "1-2 2-3", "counts"},
	{"Matrix Market", "%%MatrixMarket matrix coordinate\n3 3 2\n2 1\n3 2\n", "2-1 3-2", "counts"},
	{"numbered", "1 7 8\n2 8 9\n3 9 7\n4 7 6\n5 6 8\n", "7-8 8-9 9-7 7-6 6-8", "mapping"},
	{"star with numbers", "2 0 5 7\n3 0 5 7\n4 0 5 7\n", "2-0 3-0 4-0", ""},
	{"two columns that end like a matrix", "s t\ns 2\ns 3\ns 4\n3 5\n", "s-t s-2 s-3 s-4 3-5", ""},
	{"star of names", "a,b,4,0.1\na,c,1,0.1\na,d,1,0.1\na,e,2,0.1\na,f,2,0.1\n", "a-b a-c a-d a-e a-f", "unused-columns"},
	{"too short for counts", "3 1 5\n2 3 8\n", "3-1 2-3", ""},
	{"no counts", "2 3\n1 2\n3 4\n4 1\n", "2-3 1-2 3-4 4-1", ""},

	{"units", "from,to,q,length\n,,%,km\na,b,0.1,7\n", "a-b:0.001", "units"},
	{"units of time", "from;to;MTBF;MTTR\n-;-;[years];[h]\na;b;1;40\n", "a-b:0.00454545", "units"},
	{"units, pasted", "from\tto\tq\n\t\t%\na\tb\t0.1\n", "a-b:0.001", "units"},
	{"units, first", "p,from,to\n%,,\n99,a,b\n", "a-b:0.01", "units"},
	{"units, labelled", "Ville;Voisine;q\nUnité;;ppm\na;b;20\n", "a-b:2e-05", "units"},
	{"units in a comment", "from,to,q\n#,,%\na,b,0.1\n", "a-b:0.001", "units"},
	{"units and header in comments", "# from to mtbf mttr\n# - - y h\na b 1 40\n", "a-b:0.00454545", "units"},
	{"units above", ",,%\nfrom,to,q\na,b,0.1\n", "a-b:0.001", "units"},
	{"title that is no unit", "Week 1,,May\nq,from,to\n0.1,a,b\n", "a-b:0.1", "skipped"},
	{"empty comment", "% from to q\n%\na b 0.1\n", "a-b:0.1", ""},
	{"units of none", "from,to,q\n[-],[-],[-]\na,b,0.1\n", "a-b:0.1", "units"},
	{"units of no probability", "from,to,q\n,,h\na,b,0.1\n", "a-b", "unused-columns"},
	{"units for one time", "from,to,mtbf,mttr\n,,,h\na,b,900,1\n", "a-b", "unused-columns"},
	{"units that disagree", "from,to,mtbf (h),mttr (h)\n,,years,h\na,b,1,4\n", "a-b", "unused-columns"},
	{"unit after a space", "from to q (%) km\na b 0.1 7\n", "a-b:0.001", ""},
	{"name in words", "# from to failure probability in %\na b 0.1\n", "a-b:0.001", ""},
	{"unit in a title", "All values in %\nfrom,to,q\na,b,0.1\n", "a-b:0.1", "percent"},
	{"unit in a remark", "from,to,q\n# q in percent\na,b,0.1\n", "a-b:0.1", "percent"},
	{"nodes named like units", "from,to,q\nh,s,\ns,d,0.1\n", "h-s s-d:0.1", ""},
	{"average", cleanCSV + ",Average,0.0005\n", fromCSV, "skipped"},

	{"R, names of no meaning", "\"\",\"X1\",\"X2\"\n\"1\",\"a\",\"b\"\n\"2\",\"b\",\"c\"\n\"3\",\"c\",\"d\"\n", "a-b b-c c-d", "mapping"},
	{"R, some rows, tabs", "\"from\"\t\"to\"\t\"q\"\n\"2\"\t1\t2\t0.1\n\"5\"\t2\t3\t0.2\n", "1-2:0.1 2-3:0.2", "skipped"},
	{"R matrix", "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,1,1\n\"2\",1,0,0\n\"3\",1,0,0\n", "V1-V2 V1-V3", ""},
	{"pandas, printed", "  source target    q\n0      a      b  0.1\n1      b      c  0.2\n", "a-b:0.1 b-c:0.2", ""},
	{"pandas, numbered columns", ",0,1\n0,5,6\n1,6,7\n2,7,8\n", "5-6 6-7 7-8", "mapping"},
	{"pandas, no index", "0,1,2\na,b,0.1\nb,c,0.1\n", "a-b b-c", "mapping"},
	{"pandas, saved twice", "Unnamed: 0,x,y,q\n0,1,2,0.1\n1,2,3,0.1\n", "1-2:0.1 2-3:0.1", ""},
	{"pandas, floats", "source,target\n1,2.0\n2,3.0\n", "1-2 2-3", ""},
	{"NumPy", "0.00e+00 1.00e+00 5.00e-01\n1.00e+00 1.20e+01 5.00e-01\n", "0-1 1-12", ""},
	{"sections as names", "1.0 1.1\n1.1 2.0\n", "1.0-1.1 1.1-2.0", ""},
	{"NetworkX lattice", "(0, 0) (1, 0) {'q': 0.1}\n(0, 0) (0, 1) {}\n", "(0, 0)-(1, 0):0.1 (0, 0)-(0, 1)", ""},
	{"name=value", "a b q=0.1\nb c q=0.2\n", "a-b:0.1 b-c:0.2", ""},

	{"names of links first", "Nom;Départ;Arrivée;q\nL1;a;b;0,1\nL2;b;c;0,1\nL3;a;c;0,1\n", "a-b:0.1 b-c:0.1 a-c:0.1", "mapping"},
	{"numbered lines", "1. a b\n2. b c\n3. a c\n", "a-b b-c a-c", "mapping"},
	{"Cytoscape SIF", "a pp b\na pp c\nb pp c\n", "a-b a-c b-c", "mapping"},
	{"ports", "Local Device,Local Port,Remote Device,Remote Port\nr1,e0,r2,e1\nr2,e0,r3,e1\n", "r1-r2 r2-r3", ""},
	{"numbered feeder", "Sıra,Çıkış,Varış\n1,0,1\n2,1,2\n3,1,3\n4,3,4\n", "0-1 1-2 1-3 3-4", "mapping"},
	{"star with lengths", "Alku,Loppu,Paino\n1,2,6\n1,3,4\n1,4,9\n1,5,6\n", "1-2 1-3 1-4 1-5", "mapping"},
	{"ids before numbers", "e1,1,2\ne2,2,3\ne3,1,3\n", "1-2 2-3 1-3", "mapping"},
	{"countries of the ends", "a,x,FR,FR\nb,x,UK,FR\nb,y,UK,UK\n", "a-x b-x b-y", "mapping"},
	{"two kinds of node", "a,x,red\nb,x,red\nb,y,blue\n", "a-x b-x b-y", ""},

	{"hyphens", "Bridge\na-b\nb-c\n", "a-b b-c", "skipped"},
	{"hyphens and numbers", "1-2 0.1\n2-3 0,2\n", "1-2 2-3", "unused-columns"},
	{"dashes", "from to q\nSaint-Malo - Le Mans: 0.1\nLe Mans – c, 2 %\n", "Saint-Malo-Le Mans:0.1 Le Mans-c:0.02", ""},
	{"dashes under a header of two", "link,q\na-b,0.1\nb-c,0.2\n", "a-b:0.1 b-c:0.2", ""},
	{"arrows between long names", "Router 1 -> Router 2\nRouter 2->Router 7\n", "Router 1-Router 2 Router 2-Router 7", ""},
	{"arrows and lengths", "a -> b 5\nb -> c 7\n", "a-b b-c", "unused-columns"},
	{"arrows and two numbers", "Le Mans -> b 200 0.1\nb -> c 7 0.1\n", "Le Mans-b b-c", "unused-columns"},
	{"arrows and words", "a -> b red\nb -> c blue\n", "a-b b-c", ""},
	{"arrows under two words", "graph LR\na --- b\nb --> c\n", "a-b b-c", "skipped"},
	{"dashes under from and to", "from,to\na - x,5\nb - y,5\n", "a - x-5 b - y-5", ""},
	{"hyphens in names", "r-1 r-2\nr-2 r-3\n", "r-1-r-2 r-2-r-3", ""},
	{"dashes in names", "a - x,b - y\nb - y,c - z\n", "a - x-b - y b - y-c - z", ""},
	{"dashes for no value", "a b - 0.1\nb c - 0.2\n", "a-b b-c", ""},

	{"NetworkX adjacency list", "# GMT\n# \n0 1 2\n1 2 3\n2 3\n3\n4\n", "0-1 0-2 1-2 1-3 2-3 | 4", "adjacency-list"},
	{"neighbours after colons", "a: b, c\nb: a, c\nc: a, b\n", "a-b a-c b-c", "both-ends"},
	{"three neighbours each", "1 2 3 4\n2 1 3 4\n3 1 2 4\n4 1 2 3\n", "1-2 1-3 1-4 2-3 2-4 3-4", "adjacency-list"},
	{"later neighbours", "a b c\nb c d\nc d e\nd e\n", "a-b a-c b-c b-d c-d c-e d-e", "adjacency-list"},
	{"neighbours in a lattice", "(0, 0) (1, 0) (0, 1)\n(1, 0) (0, 1)\n(0, 1)\n", "(0, 0)-(1, 0) (0, 0)-(0, 1) (1, 0)-(0, 1)", "adjacency-list"},
	{"links after colons", "L1: a b\nL2: b c\n", "a-b b-c", "mapping"},
	{"count above lengths", "4\n1 2 3\n2 3 4\n3 4 1\n", "1-2 2-3 3-4", "counts"},
	{"ring with lengths", "1 2 4\n2 3 1\n3 4 1\n4 1 2\n", "1-2 2-3 3-4 4-1", "unused-columns"},

	{"MATLAB matrix", "% ring\nA = [0 1 1; % first\n1 0 0; ...\n1 0 0];\n", "1-2 1-3", "matrix"},
	{"MATLAB list", "E = [1 2\n2 3\n1 4]", "1-2 2-3 1-4", ""},
	{"NumPy, printed", "[[0. 1. 1.]\n [1. 0.\n  0.]\n [1. 0. 0.]]", "1-2 1-3", "matrix"},
	{"NumPy array", "array([[0, 1, 1],\n [1, 0, 0],\n [1, 0, 0]], dtype=int8)", "1-2 1-3", "matrix"},
	{"Python", "[('Le Mans', 'b', {'q': 0.1, 'w': 2}), ('b', \"c\", {})]", "Le Mans-b:0.1 b-c", ""},
	{"Python, tuples as nodes", "edges = [((0, 0), (0, 1)), ((0, 1), (1, 1))]", "(0, 0)-(0, 1) (0, 1)-(1, 1)", ""},
	{"pairs on one line", "(1,2), (2,3), (1,4)", "1-2 2-3 1-4", ""},
	{"lower triangle", "0\n1 0\n1 0 0\n0 1 1 0\n", "2-1 3-1 4-2 4-3", "matrix"},
	{"matrix with totals", ",a,b,c,Total\na,0,1,1,2\nb,1,0,0,1\nc,1,0,0,1\nTotal,2,1,1,4\n", "a-b a-c", "skipped"},

	{"parallel", "a b\nb a\nb c\n", "a-b b-a b-c", "parallel"},
	{"both ends", "a b\nb a\nb c\nc b\nc c\n", "a-b b-c c-c", "both-ends"},
	{"parallel from both ends", "from,to,q\na,b,0.1\na,b,0.2\nb,a,0.1\nb,a,0.2\n", "a-b:0.1 a-b:0.2", "both-ends"},
	{"ends disagree", "from,to,q\na,b,0.1\nb,a,0.2\n", "a-b", "conflict"},
	{"directed rows", "Source,Target,Type\na,b,Directed\nb,a,Directed\nb,c,Directed\n", "a-b b-c", "directed"},

	{"matrix", "0 1 1\n1 0 0\n1 0 0\n", "1-2 1-3", "matrix"},
	{"matrix under a count", "3\n0 1 1\n1 0 0\n1 0 0\n", "1-2 1-3", "matrix"},
	{"matrix under a title", "A small ring network\n0 1 1\n1 0 0\n1 0 0\n", "1-2 1-3", "skipped"},
	{"matrix of ones and self", "1,1,0\n1,1,1\n0,1,1\n", "1-2 2-3", ""},
	{"upper triangle", "0 5 7\n0 0 0\n0 0 0\n", "1-2 1-3", "unused-columns"},
	{"named matrix", ",a,b,c\na,0,1,0\nb,1,0,1\nc,0,0,0\n", "a-b b-c", "directed"},
	{"matrix with blanks", "\ta\tb\tc\na\t\tx\t\nb\tx\t\t\nc\t\t\t\n", "a-b | c", ""},
	{"matrix without a corner", "n1 n2 n3\nn1 0 1 inf\nn2 1 0 2\nn3 inf 2 0\n", "n1-n2 n2-n3", ""},
	{"columns in another order", ",c,b,a\na,0,1,0\nb,1,0,1\nc,0,1,0\n", "a-b b-c", ""},
	{"matrix with a nameless node", ",a,,c\na,0,1,0\n,1,0,1\nc,0,1,0\n", "a-row 2 row 2-c", ""},
	{"numbered matrix", ",0,1,2\n0,0,1,0\n1,1,0,1\n2,0,1,0\n", "0-1 1-2", ""},
	{"names above", "n1,n2,n3\n0,1,0\n1,0,1\n0,1,0\n", "n1-n2 n2-n3", ""},
	{"names on the left", "a,0,1,0\nb,1,0,1\nc,0,1,0\n", "a-b b-c", ""},
	{"square list", "0 1 5\n1 2 5\n2 0 5\n", "0-1 1-2 2-0", ""},
	{"square list of names", "a,b,1\nb,c,1\n", "a-b b-c", ""},
}

func TestTables(t *testing.T) { checkReadings(t, tables) }
