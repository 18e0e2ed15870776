package format

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
)

// exported is a table as some tool or trade keeps it. Its rows are written once,
// as a pattern for the links 1-2, 1-3, 2-3, 2-4 and 3-4 in which {a} and {b} are the
// ends' numbers, {A} and {B} their names, {i} counts from 1 and {n} is a whole measure.
type exported struct{ header, row string }

func (e exported) text() string {
	names := []string{"", "Aston", "Brill", "Cole", "Dent"}
	text := e.header + "\n"
	for i, l := range [][3]int{{1, 2, 12}, {1, 3, 30}, {2, 3, 8}, {2, 4, 45}, {3, 4, 22}} {
		text += strings.NewReplacer("{a}", fmt.Sprint(l[0]), "{b}", fmt.Sprint(l[1]), "{A}", names[l[0]], "{B}", names[l[1]],
			"{i}", fmt.Sprint(i+1), "{n}", fmt.Sprint(l[2])).Replace(e.row) + "\n"
	}
	return text
}

const (
	byNumber = "1-2 1-3 2-3 2-4 3-4"
	byName   = "Aston-Brill Aston-Cole Brill-Cole Brill-Dent Cole-Dent"
)

var exportedEnds = []exported{
	{"Circuit ID,A End,Z End,Bandwidth,Provider", "C{i},{A},{B},10G,Acme"},
	{"A-End Site,A-End Port,B-End Site,B-End Port", "{A},ge-0/0/{b},{B},ge-0/0/{a}"},
	{"Span,A Location,Z Location,Fibre count,Start km,End km", "S{i},{A},{B},96,0,{n}"},
	{"Site A,Site B,Start,End", "{A},{B},0,{n}"},
	{"Route,From,To,Site A,Site B", "R1,0.5,{n}.5,{A},{B}"},
	{"A,B,SRLG1,SRLG2", "{A},{B},10{a},10{b}"},
	{"ID,Label,Device A,Termination A,Device B,Termination B,Status,Type", "{i},,{A},eth{b},{B},eth{a},Connected,CAT6"},
	{"hostname,local_port,neighbor,neighbor_port", "{A},Gi0/{b},{B},Gi0/{a}"},
	{"Device,Local Intrfce,Holdtme,Remote Device,Port ID", "{A},Gi0/{b},120,{B},Gi0/{a}"},
	{"Source NE,Source Port,Sink NE,Sink Port,Level", "{A},{b}-SL16,{B},{a}-SL16,STM-16"},
	{"Near End,Far End,Frequency (GHz),Hop length (km)", "{A},{B},18,{n}"},
	{"Link,Endpoints,Medium", "L{i},{A} - {B},fibre"},
	{"Link name,Length", "{A}-{B},{n}"},
	{"Line No.,Sending Bus,Receiving Bus,R,X", "{i},{a},{b},0.0{n},0.{n}"},
	{"Branch,Sending end,Receiving end,R (ohm)", "{i},{a},{b},0.{n}"},
	{"Br.No,SE,RE,R,X", "{i},{a},{b},0.0{n},0.{n}"},
	{"fbus\ttbus\tr\tx\tb\trateA\tstatus", "{a}\t{b}\t0.01\t0.1\t0\t250\t1"},
	{"I,J,CKT,R,X,B,RATEA,ST", "{a},{b},1,0.01,0.1,0,250,1"},
	{"name,bus0,bus1,x,s_nom", "{i},{a},{b},0.1,500"},
	{",name,hv_bus,lv_bus,sn_mva,in_service", "{i},T{i},{a},{b},40,True"},
	{"OBJECTID,ID,TYPE,STATUS,VOLTAGE,SUB_1,SUB_2,SHAPE_Length", "{i},10{n},AC; OVERHEAD,IN SERVICE,230,{A},{B},{n}000.5"},
	{"Section,Upstream Bus,Downstream Bus,Length", "S{i},B{a},B{b},0.{n}"},
	{"Pipe,Diameter,US Node,DS Node", "{i},200,{a},{b}"},
	{"Label,Start Node,Stop Node,Diameter (mm),Material,Hazen-Williams C", "P-{i},J-{a},J-{b},150,PVC,130"},
	{";ID\tNode1\tNode2\tLength\tStatus", " {i}\t{a}\t{b}\t{n}\tOpen\t;"},
	{"FACILITYID,FROMMH,TOMH,UPELEV,DOWNELEV", "{i}0,{a},{b},{n}.2,{n}.1"},
	{"us_node_id,link_suffix,ds_node_id,us_invert,ds_invert", "{a},1,{b},{n},{n}"},
	{"OBJECTID,FNODE_,TNODE_,LPOLY_,RPOLY_,LENGTH", "{i},{a},{b},{b},{i},{n}"},
	{"LINKID,ANODE,BNODE,LANES", "{i},{a},{b},2"},
	{"LINK,A,B,a0,a1", "{i},{a},{b},{n},0"},
	{"init_node,term_node,capacity,length,free_flow_time,b,power", "{a},{b},900,{n},{n},0.15,4"},
	{"LINK_ID,REF_IN_ID,NREF_IN_ID,FUNC_CLASS", "{i},{a},{b},{a}"},
	{"gid,source,target,cost,reverse_cost,x1,y1,x2,y2", "{i},{a},{b},{n},{n},{a}.5,{a}.1,{b}.5,{b}.1"},
	{"NO;FROMNODENO;TONODENO;TYPENO", "{i};{a};{b};{a}"},
	{"fid,startNode,endNode,roadClassification", "{i},{a},{b},A Road"},
	{"Nr;Von;Nach;Länge (km)", "{i};{A};{B};{n},5"},
	{"Leitung;Anfangsknoten;Endknoten;Querschnitt", "{i};{a};{b};150"},
	{"Tronçon;Nœud amont;Nœud aval;Diamètre", "{i};{a};{b};100"},
	{"Línea;Barra origen;Barra destino;Longitud (km)", "{i};{a};{b};{n}"},
	{"Trecho;De;Para;Comprimento (m)", "{i};{a};{b};{n}"},
	{"№;Начало;Конец;Длина, км", "{i};{a};{b};{n}"},
	{"编号,起点,终点,长度", "{i},{a},{b},{n}"},
	{"Sıra,Çıkış,Varış,Mesafe", "{i},{a},{b},{n}"},
	{"", "{i} {a} {b} {n}"},
	{"", "{n},{A},{B}"},
}

func TestEndsOfExportedTables(t *testing.T) {
	for _, c := range exportedEnds {
		got, err := Read([]byte(c.text()), "", Options{})
		if err != nil {
			t.Errorf("%s: %v", c.header, err)
		} else if links := strings.NewReplacer("J-", "", "B1", "1", "B2", "2", "B3", "3", "B4", "4").Replace(describe(got.Network)); links != byNumber && links != byName {
			t.Errorf("%s: got %s", c.header, links)
		}
	}
}

func mapped(entries ...string) Options { return Options{Tables: &TableOptions{Map: entries}} }

// A link of 20 km that fails 0.5 times a year, for 8.76 hours, has x = 0.0005.
var exportedRates = [][2]string{
	{"Failure rate (1/yr);Repair time (h)", "0.5;8.76"},
	{"λ (f/yr);r (h);U (h/yr)", "0.5;8.76;4.38"},
	{"Outage rate (occ/yr);Outage duration (hours)", "0.5;8.76"},
	{"Forced outage rate (per year);Mean duration (h)", "0.5;8.76"},
	{"Perm. outage rate [1/a];Transient outage rate [1/a];Duration [h]", "0.5;3;8.76"},
	{"failures_per_year;mttr_hours", "0.5;8.76"},
	{"failure_rate_per_yr;repair_time_min;switching_time_h", "0.5;525.6;1"},
	{"Annual failure rate (%);MTTR (days)", "50;0.365"},
	{"Faults/year;Average restoration time (h);Availability", "0.5;8.76;0.9995"},
	{"lambda (yr^-1);MTTR", "0.5;8.76 h"},
	{"lambda;mu", "0.5;1000"},
	{"λ (1/yr);μ (1/h)", "0.5;0.114155251"},
	{"Failure rate (/yr);Repair rate (repairs/yr)", "0.5;1000"},
	{"FIT;MTTR (h)", "50000;10"},
	{"Failure rate (FIT/km);Length (km);MTTR (h)", "2500;20;10"},
	{"Failure rate (per 10^6 h);MTTR (h)", "50;10"},
	{"Failures per million hours;MDT (h)", "50;10"},
	{"Length (km);λ (f/km.yr);r (hr)", "20;0.025;8.76"},
	{"Length (m);Breaks per 100 km per year;Repair time (h)", "20000;2.5;8.76"},
	{"km;Cuts/1,000 km/yr;MTTR (h)", "20;25;8.76"},
	{"Length;Outages per mile-year;Repair (h)", "10;0.05;8.76"},
	{"MTBF (years);MTTR (h)", "2;8.76"},
	{"MTTF (h);Outage duration (h)", "20 000;10"},
	{"Ausfallrate (1/a);Reparaturdauer (h)", "0,5;8,76"},
	{"Taux de défaillance (/an);Durée de réparation (h)", "0,5;8,76"},
	{"Tasa de fallas (fallas/año);Tiempo de reparación (horas)", "0,5;8,76"},
	{"Länge (km);Ausfallrate (1/(km·a));Reparaturzeit (Std)", "2.000;0,00025;8,76"},
	{"故障率（次/年）;修复时间（小时）", "0.5;8.76"},
	{"FOR", "0.00049975"},
	{"Forced outage rate (%);MTTR (h)", "0.049975;8"},
	{"Downtime (min/year)", "262.669"},
	{"Verfügbarkeit [%]", "99,950025"},
}

func TestRatesOfExportedTables(t *testing.T) {
	for _, c := range exportedRates {
		got, err := Read([]byte("From;To;"+c[0]+"\na;b;"+c[1]+"\n"), "", Options{})
		if err != nil {
			t.Errorf("%s: %v", c[0], err)
		} else if q := got.Network.Links[0].Q; q == nil || math.Abs(*q/(0.0005/1.0005)-1) > 1e-5 {
			t.Errorf("%s: got %s with %v", c[0], describe(got.Network), got.Notices)
		}
	}
}

// inFull adds to describe the groups, the times to repair, and the measures.
func inFull(got *Imported) string {
	text := describe(got.Network)
	for _, g := range got.Network.Groups {
		if text += fmt.Sprintf(" %s%v", g.Name, slices.Concat(g.Links, g.Nodes)); g.Q != nil {
			text += fmt.Sprintf(":%.4g", *g.Q)
		}
	}
	if hours := got.Network.Links[0].RepairHours; hours != nil {
		text += fmt.Sprintf(" %.4gh", *hours)
	}
	return text + " / " + describeMeasures(got.Network)
}

var roles = []struct {
	name, text string
	o          Options
	want       string
}{
	{"out of service", "from,to,Status\na,b,In service\nb,c,Out of service\nb,d,Planned\n", Options{}, "a-b | c /"},
	{"under construction", "bus0,bus1,under_construction\na,b,f\nb,c,t\n", Options{}, "a-b /"},
	{"open pipes", "Node1,Node2,Diameter,Status\na,b,1,Open\nb,c,1,Closed\n", Options{}, "a-b | c /"},
	{"open switches", "From Bus,To Bus,Status\na,b,Closed\nb,c,Open\n", Options{}, "a-b | c /"},
	{"values in service", "from,to,Phase\na,b,built\nb,c,II\na,c,I\n", mapped("in-service:built,I=Phase"), "a-b a-c /"},
	{"states of a country", "from,to,State\na,b,ON\nb,c,OK\nc,a,NO\n", Options{}, "a-b b-c c-a /"},
	{"circuits", "id,from,to,No. of circuits\nx,a,b,2\ny,b,c,1\n", Options{}, "a-b a-b b-c /"},
	{"circuit numbers", "from,to,Circuit\na,b,1\na,b,2\n", Options{}, "a-b a-b /"},
	{"voice circuits", "from,to,circuits\na,b,120\n", Options{}, "a-b /"},
	{"streets", "u,v,key,oneway\n1,2,0,False\n2,1,0,False\n2,3,0,True\n3,4,0,True\n", Options{}, "1-2 2-3 3-4 / 1-2, 2-3, 3-4"},
	{"directions", "from,to,oneway\na,b,yes\nb,c,no\nc,d,-1\n", Options{Directed: true}, "/ a>b, b-c, d>c"},
	{"directions, mapped", "from,to,bidirectional\na,b,1\nb,c,0\n", mapped("directed=bidirectional"), "/ a-b, b>c"},
	{"repair kept", "from,to,q,MTTR (min)\na,b,0.1,90\n", Options{}, "a-b:0.1 1.5h /"},
	{"units mapped", "from,to,x,y,z\na,b,0.025,525.6,20000\n", mapped("rate:1/yr/km=x", "repair:min=y", "length:m=z"), "a-b:0.00049975 8.76h / a-b 20km"},
	{"default units", "from,to,Perm OutRate,Duration\na,b,0.5,8.76\n", mapped("rate=perm outrate", "repair=4"), "a-b:0.00049975 8.76h"},
	{"one of two", "from,to,q,p\na,b,0.1,0.5\n", mapped("availability=p"), "a-b:0.5 /"},
	{"ignored", "from,to,q,in_service\na,b,0.1,0\n", mapped("ignore=q", "ignore=in_service"), "a-b /"},
	{"thousands", "from,to,q,km\na,b,0.1,\"1,200\"\n", Options{}, "a-b 1200km"},
	{"bit rates", "from,to,Capacity\na,b,100G\nb,c,2x500 Mbps\n", Options{}, "a-b cap=100, b-c cap=1"},
	{"levels", "arc,from,to,capacity,probability\nx,a,b,0,0.1\nx,a,b,2,0.9\ny,b,c,1,1\n", Options{}, "a-b b-c /"},
	{"ends' own", "Site A,Site B,Availability A (%),Availability B (%)\na,b,99,98\nb,c,98,\n", Options{}, "a-b b-c | a:0.01 b:0.02 /"},
	{"ids and names", "From Number,From Name,To Number,To Name\n1,X,2,Y\n2,Y,3,Y\n1,X,3,Y\n", Options{}, "1-2 2-3 1-3 | 1=X 2=Y 3=Y /"},
	{"groups", "from,to,SRLG,SRLG q\na,b,d1;d2,0.1;0.2\nb,c,d1,\nc,a,,\n", Options{}, "d1[1 2]:0.1 d2[1]:0.2 /"},
	{"groups with rates", "f_bus,t_bus,common_mode,common_λ (1/yr),common_mttr (h)\n1,2,1,0.5,8.76\n2,3,1,0.5,8.76\n1,3,0,0,0\n", Options{}, "1-3 1[1 2]:0.0004998 /"},
	{"two kinds of group", "from,to,duct,duct_q,bridge,bridge_q\na,b,1,0.1,B1,0.2\nb,c,1,0.1,,\nc,a,,,B1,0.2\n", Options{}, "1[1 2]:0.1 B1[1 3]:0.2 /"},
	{"a row for each group", "id,from,to,srlg,srlg_q\nx,a,b,1,0.1\nx,a,b,2,0.2\ny,b,c,2,0.2\n", Options{}, "a-b b-c 1[x]:0.1 2[x y]:0.2 /"},
	{"groups from both ends", "from,to,duct\na,b,\nb,a,d\n", Options{Tables: &TableOptions{GroupQ: new(0.5)}}, "a-b d[1]:0.5 /"},
	{"table of groups", "from,to,Duct\na,b,north\nb,c,north\n", Options{Tables: &TableOptions{Groups: []byte("Duct,Probability\nnorth,1%\nsouth,2%\n")}}, "north[1 2]:0.01 /"},
	{"groups that list links", "id,from,to\nx,a,b\ny,b,c\n", Options{Tables: &TableOptions{Groups: []byte("SRLG,Links,q\ng,x; c-b,0.1\n")}}, "g[x y]:0.1 /"},
	{"table of nodes", "from,to\na,b\n", Options{Tables: &TableOptions{Map: []string{"nodes.q=risk"}, Nodes: []byte("Site;risk;Load (MW)\na;0,1;\nb;;5\n")}}, "a-b | a:0.1 /"},
	{"coordinates", "id,x1,y1,x2,y2\n0,2,45,2.2,45.1\n1,2.20,45.1,3,44\n", Options{}, "2 45-2.2 45.1 2.2 45.1-3 44 /"},
	{"well-known text", "WKT,kind\n\"LINESTRING (0 0,1 1,2 0)\",x\n\"LINESTRING (3 3,2 0)\",x\n", Options{}, "0 0-2 0 3 3-2 0 /"},
	{"metres by the route", "u,v,length,geometry\n1,2,1200,'LINESTRING (5 50, 5 50.01)'\n", Options{}, "1-2 1.2km"},
	{"neighbours in a cell", "Node,Neighbours\na,\"b, c\"\nb,a; c\nc,a; b\n", Options{}, "a-b a-c b-c /"},
	{"some ports from both ends", "Device A,Port A,Device B,Port B\nr1,e0,r2,e0\nr2,e0,r1,e0\nr2,e1,r3,e0\nr3,e1,r2,e2\n", Options{}, "r1-r2 r2-r3 r3-r2 /"},
	{"header in two rows", "From,,To,,q\nBus,Name,Bus,Name,\n1,a,2,b,0.1\n", Options{}, "1-2:0.1 | 1=a 2=b /"},
	{"ends below, units too", "Line,Bus,,Failure rate,Repair time\nNo,From,To,(1/yr),(h)\n1,1,2,0.5,8.76\n", Options{}, "1-2:0.00049975 8.76h /"},
	{"load flow", "From,To,R,X,P,Q\n1,2,0.1,0.1,100,60\n", Options{}, "1-2 /"},
	{"a target is no end", "Site A,Site B,Target availability\na,b,0.9\n", Options{}, "a-b /"},
	{"levels called states", "from,to,state,probability\na,b,0,0.1\na,b,1,0.9\n", Options{}, "a-b /"},
	{"hash in a name", "q,from,to\n0.1,A,Pump # north\n0.1,A,Pump # south\n", Options{}, "A-Pump # north:0.1 A-Pump # south:0.1 /"},
	{"semicolons in names", "\"a; x\",\"b; x\"\n\"b; x\",\"c; x\"\n", Options{}, "a; x-b; x b; x-c; x /"},
	{"source and sink", "3 2\n1 3\n1 2 12\n2 3 30\n", Options{}, "1-2 2-3 /"},
	{"complete graph", "0 1 2 3\n1 2 3\n2 3\n3\n", Options{}, "0-1 0-2 0-3 1-2 1-3 2-3 /"},
	{"no header after all", "Oslo,Bergen\nRome,Milan\nMilan,Turin\n", mapped("from=1", "to=2"), "Oslo-Bergen Rome-Milan Milan-Turin /"},
	{"attributes", "graph { a -- b [loss=2, duct=d, built=yes]; b -- c [built=no] }", Options{Tables: &TableOptions{Map: []string{"q:%=loss", "in-service=built"}, GroupQ: new(0.5)}}, "a-b:0.02 | c d[1]:0.5 /"},
}

func TestRoles(t *testing.T) {
	for _, c := range roles {
		got, err := Read([]byte(c.text), "", c.o)
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
		} else if !strings.Contains(inFull(got), c.want) || !strings.HasPrefix(inFull(got), c.want) && strings.HasPrefix(c.want, "a-b /") {
			t.Errorf("%s: got %q, want %q", c.name, inFull(got), c.want)
		}
	}
}

// Each of these is asked about: with an error if the network itself is in doubt, and
// else by leaving columns unused. The answer that comes with the question must settle it.
var doubts = []struct {
	text, answer string
	stops        bool
}{
	{"Bus,P [MW],Customers\n1,0.4,120\n2,0.4,120\n3,0.7,1\n", "from=COLUMN to=COLUMN", true},
	{"Site,Region,Vendor\na,north,x\nb,north,y\nc,south,x\nd,south,x\n", "from=Site to=Region", true},
	{"Site A,Site B,Router A,Router B\na,b,r1,r2\nb,c,r3,r1\nc,a,r4,r3\n", "from=Site A to=Site B", true},
	{exported{"From,To,Ville,Voisin de", "{n},{n}0,{A},{B}"}.text(), "from=Ville to=Voisin de", true},
	{"Kaupunki,Naapuri\na,b\nb,c\n", "from=Kaupunki to=Naapuri", true},
	{"SUB_1,SUB_2\na,NOT AVAILABLE\nb,NOT AVAILABLE\na,c\n", "from=SUB_1 to=SUB_2", true},
	{"4\n0.93 0.95 0.9 0.97\n12 18 25 14\n", "from=COLUMN to=COLUMN", true},
	{"x1,y1,x2,y2\n0,0,1,1\n1.001,1,2,2\n", "from=COLUMN to=COLUMN", true},
	{"from,to,status\na,b,active\nb,c,maintenance\n", "in-service:active=status", true},
	{"from,to,status\na,b,open\nb,c,closed\n", "in-service:open=status", true},
	{"bus0,bus1,num_parallel\na,b,0.33\n", "ignore=num_parallel", true},
	{"id,from,to\nx,a,b\ny,b,c\nx,a,b\n", "ignore=id", true},
	{"year,from,to\n2020,a,b\n2020,b,c\n2021,a,b\n2021,b,c\n", "ignore=year", true},
	{"from,to,from_q,to_q\na,b,0.1,0.2\nb,c,0.3,0.1\n", "ignore=from_q", true},
	{"from,to,Failure rate,Duration\na,b,0.2,16\n", "rate=Failure rate repair=Duration", false},
	{"from,to,lambda,MTTR (h)\na,b,0.2,16\n", "rate=lambda repair=MTTR (h)", false},
	{"from,to,Failure rate (1/yr),Korjausaika (h)\na,b,0.2,16\n", "rate=Failure rate (1/yr) repair=Korjausaika (h)", false},
	{"from,to,Failure rate (1/yr),Korjaus\na,b,0.2,16\n", "rate=Failure rate (1/yr) repair=COLUMN", false},
	{"from,to,availability\na,b,99.9\n", "availability:%=availability", false},
	{"from,to,Remarks\na,b,\nb,c,Out of service\n", "in-service=Remarks", true},
	{"bus_i,type,Pd,Qd,area\n1,3,0,0,1\n2,2,20,10,1\n3,1,85,40,1\n", "from=Qd to=area", true},
	{"from,to,q,node_q\na,b,0.1,0.2\n", "from-q=node_q", true},
	{"from,to,from_rate,from_mttr\na,b,0.1,4\n", "from-rate=from_rate from-repair=from_mttr", true},
	{"from,to,FIT\na,b,2000\n", "rate=FIT repair=COLUMN", false},
	{"from,to,rate\na,b,10\nb,c,1\n", "capacity=rate", false},
	{"from,to,Duct\na,b,d\nb,c,d\n", "group=Duct", false},
}

func TestDoubts(t *testing.T) {
	for _, c := range doubts {
		got, err := Read([]byte(c.text), "", Options{})
		asked, stops := errors.AsType[*MappingError](err)
		var m *Mapping
		if stops {
			m = &asked.Mapping
		} else if err == nil && got.Network.Links[0].Q == nil && got.Network.Groups == nil {
			m = got.Mapping
		}
		if m == nil || stops != c.stops || m.Doubt == "" || strings.Join(m.Suggested, " ") != c.answer {
			t.Errorf("%q: got %+v, %v", c.text, m, err)
		} else if got, err := Read([]byte(c.text), "", mapped(m.Suggested...)); !strings.Contains(c.answer, "COLUMN") && (err != nil || got.Mapping.Doubt != "") {
			t.Errorf("%q with its answer: got %+v, %v", c.text, got, err)
		}
	}
}

func TestBadMappings(t *testing.T) {
	for entry, want := range map[string]string{
		"from":          "names no column",
		"start=from":    `"start" is not a role`,
		"q=Q2":          `no column is named "Q2"`,
		"repair:km=t":   "does not fit the role",
		"nodes.q=t":     "no table of nodes",
		"capacity=from": `is not a capacity`,
	} {
		if _, err := Read([]byte("from,to,t,u,v\na,b,1,a,b\n"), "", mapped(entry)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", entry, err)
		}
	}
}

func TestMappingIsReported(t *testing.T) {
	text, _ := charmap.Windows1252.NewEncoder().String(exported{"Départ;Arrivée;Propriétaire;Disponibilité (%)", "{A};{B};EDF;99,{n}"}.text())
	got := mustRead(t, text)
	table := got.Mapping.Tables[0]
	if fmt.Sprint(table.Columns, table.RowCount, table.Rows[0]) != "[{Départ from } {Arrivée to } {Propriétaire  } {Disponibilité (%) availability }] 5 [Aston Brill EDF 99,12]" {
		t.Errorf("got %+v", table)
	}
	want := Notice{"mapping", `Columns of the links: from = "Départ", to = "Arrivée", availability = "Disponibilité (%)". Not used: "Propriétaire".`}
	if !slices.Contains(got.Notices, want) {
		t.Errorf("got %v", got.Notices)
	}
}

func TestSheetOfGroups(t *testing.T) {
	got, err := Read(workbook(t, "Spans:Site A,Site B,Duct/a,b,north/b,c,north", "Risks:Duct,MTBF (years),MTTR (h)/north,2,8.76"), "", Options{})
	if err != nil || !strings.HasPrefix(inFull(got), "a-b b-c north[1 2]:0.0004998") {
		t.Errorf("got %+v, %v", got, err)
	}
}
