package fa

// What the constructions charge their budgets. The sizes allow for the spare
// room of the slices and maps that grow to hold each thing.
const (
	memberBytes      = 4  // a state in a list
	edgeBytes        = 8  // an edge of a machine
	rowBytes         = 12 // a set of a lazyDFA
	stateBytes       = 16 // a state of a Builder
	builderEdgeBytes = 24 // an edge of a Builder, and its copy in the machine
	termBytes        = 32 // a term of a formula, besides its literals
	setBytes         = 24 // a set of a setTable, besides its members
	probeBytes       = 32 // a string that waits in a breadth-first search
	numberBytes      = 32 // a big.Int, besides its digits
	entryBytes       = 48 // an entry of a map from a few integers
	nameBytes        = 64 // a name, besides its text, with the reader's index of names
	gateBytes        = 96 // a gate, besides its formula, with its place in the tables by gate
	labelBytes       = 96 // a label, besides its ranges

	recallSteps = 16 // to find the derivative of a literal, once it is known
	deriveSteps = 64 // to work one out and store it, besides its terms
	termSteps   = 16 // to make a term, besides its literals
	pairSteps   = 24 // to find a pair in a map that outgrows the caches
	sortSteps   = 32 // for each element of a long list
)

// The least that a Builder charges, for a reader that adds up a file before it builds.
const (
	NamedStateCost = nameBytes + stateBytes
	EdgeCost       = builderEdgeBytes
)
