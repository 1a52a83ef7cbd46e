import dk.brics.automaton.Automaton;
import dk.brics.automaton.RegExp;

/** Prints the states of a pattern's minimal DFA, and the nanoseconds that dk.brics took to build it. */
public class Family {
    public static void main(String[] args) {
        for (int i = 0; i < 5; i++) { // so that the JIT compiler has done its work
            minimal("(a|b)*b(a|b){9}");
        }
        long start = System.nanoTime();
        Automaton dfa = minimal(args[0]);
        long elapsed = System.nanoTime() - start;
        System.out.println(dfa.getNumberOfStates() + " " + elapsed);
    }

    static Automaton minimal(String pattern) {
        Automaton a = new RegExp(pattern).toAutomaton();
        a.minimize();
        return a;
    }
}
