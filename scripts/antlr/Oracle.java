import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EmptyStackException;
import java.util.List;
import java.util.Random;
import org.antlr.v4.Tool;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.LexerInterpreter;
import org.antlr.v4.runtime.LexerNoViableAltException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.*;
import org.antlr.v4.runtime.misc.Interval;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.antlr.v4.tool.ANTLRMessage;
import org.antlr.v4.tool.DefaultToolListener;
import org.antlr.v4.tool.Grammar;

/**
 * ANTLR's side of `antlr-agreement`. Each line of standard input has a grammar, a folder and a count,
 * with tabs between them. This adds that many texts to the folder, and writes `X.tokens` for each `X.txt`
 * in it. If ANTLR refuses the grammar, it writes only the file `refused`.
 */
public class Oracle {
    private final Grammar grammar;
    private final LexerInterpreter template;
    private final Random random = new Random(1);

    public static void main(String[] arguments) throws Exception {
        var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line : input.lines().toList()) {
            String[] fields = line.split("\t");
            Path folder = Path.of(fields[1]);
            Oracle oracle;
            try {
                oracle = new Oracle(Path.of(fields[0]));
            } catch (RuntimeException refusal) {
                Files.writeString(folder.resolve("refused"), String.valueOf(refusal.getMessage()));
                continue;
            }
            for (int number = 0; number < Integer.parseInt(fields[2]); number++) {
                Files.writeString(folder.resolve(number + ".txt"), oracle.madeUpText(number % 3 == 2));
            }
            try (DirectoryStream<Path> texts = Files.newDirectoryStream(folder, "*.txt")) {
                for (Path text : texts) {
                    Path answer = Path.of(text.toString().replaceAll("txt$", "tokens"));
                    Files.write(answer, oracle.new Scan(Files.readString(text)).lines);
                }
            }
        }
    }

    private Oracle(Path path) {
        Tool tool = new Tool(new String[] {"-lib", path.getParent().toString(), "-encoding", "UTF-8"});
        tool.addListener(new DefaultToolListener(tool) {
            @Override public void warning(ANTLRMessage message) {}

            @Override public void error(ANTLRMessage message) {
                throw new IllegalArgumentException(message.toString());
            }
        });
        Grammar loaded = tool.loadGrammar(path.toString());
        grammar = loaded.isCombined() ? loaded.implicitLexer : loaded;
        template = grammar.createLexerInterpreter(CharStreams.fromString(""));
    }

    /** A line for each token up to the first error, and then `error` or `crash`. Offsets count UTF-8 bytes. */
    private class Scan extends LexerInterpreter {
        final List<String> lines = new ArrayList<>();
        private int matchesLeft;

        Scan(String text) {
            super("", template.getVocabulary(), List.of(template.getRuleNames()), List.of(),
                List.of(template.getModeNames()), template.getATN(), CharStreams.fromString(text));
            matchesLeft = 8 * text.length() + 100;
            int[] points = text.codePoints().toArray(), offsets = new int[points.length + 1];
            for (int at = 0; at < points.length; at++) {
                offsets[at + 1] = offsets[at] + Character.toString(points[at]).getBytes(StandardCharsets.UTF_8).length;
            }
            int linesWithText = 0;
            try {
                Token token;
                while ((token = nextToken()).getType() != Token.EOF) {
                    int start = offsets[token.getStartIndex()], end = offsets[token.getStopIndex() + 1];
                    lines.add(nameOf(token.getType()) + "\t" + (token.getChannel() != 0) + "\t" + start + "\t" + end);
                    linesWithText = start < end ? lines.size() : linesWithText;
                }
                // The text has ended after a `more`.
                if (token.getStartIndex() < points.length) lines.add("error");
            } catch (LexerNoViableAltException error) {
                lines.add("error");
            } catch (EmptyStackException popWithoutPush) {
                lines.add("crash");
            } catch (IllegalStateException endless) {
                lines.subList(linesWithText, lines.size()).clear();
                lines.add("error");
            }
        }

        @Override public void notifyListeners(LexerNoViableAltException error) {
            throw error;
        }

        /** This is called for each match. A rule that matches the empty text can do so for ever. */
        @Override public LexerATNSimulator getInterpreter() {
            if (matchesLeft-- < 0) throw new IllegalStateException();
            return super.getInterpreter();
        }
    }

    private String nameOf(int type) {
        String name = grammar.typeToTokenList.get(type);
        return name == null ? "T__" + type : name;
    }

    /** Some matches of rules in a row, each from the mode that the text before it leads to. */
    private String madeUpText(boolean isSpoiled) {
        List<Integer> points = new ArrayList<>();
        for (int tokens = 1 + random.nextInt(8); tokens > 0 && points.size() < 40; tokens--) {
            walk(template.getATN().modeToStartState.get(new Scan(textOf(points))._mode), points);
        }
        for (int edits = isSpoiled ? 2 : 0; edits > 0 && points.size() > 1; edits--) {
            int moved = points.remove(random.nextInt(points.size()));
            if (random.nextBoolean()) points.add(random.nextInt(points.size()), moved);
        }
        return points.isEmpty() ? " " : textOf(points);
    }

    private static String textOf(List<Integer> points) {
        StringBuilder text = new StringBuilder();
        points.forEach(text::appendCodePoint);
        return text.toString();
    }

    /** Adds the characters of a random way through ANTLR's own automaton. */
    private void walk(ATNState state, List<Integer> points) {
        Deque<ATNState> returns = new ArrayDeque<>();
        for (int steps = 0; steps < 400 && points.size() < 80 && state.getNumberOfTransitions() > 0; steps++) {
            if (state instanceof RuleStopState) {
                if (returns.isEmpty()) return;
                state = returns.pop();
                continue;
            }
            Transition edge = state.transition(random.nextInt(state.getNumberOfTransitions()));
            if (edge instanceof RuleTransition call) returns.push(call.followState);
            if (!edge.isEpsilon()) {
                int point = memberOf(edge, points);
                if (point < 0) return;
                points.add(point);
            }
            state = edge.target;
        }
    }

    /** A character for the edge, or -1. Those of the text so far are likeliest, as they make delimiters. */
    private int memberOf(Transition edge, List<Integer> earlier) {
        IntervalSet set = edge.label() == null ? IntervalSet.COMPLETE_CHAR_SET : edge.label();
        if (edge instanceof NotSetTransition) set = set.complement(IntervalSet.COMPLETE_CHAR_SET);
        for (int tries = 0; tries < 40 && !set.isNil(); tries++) {
            Interval range = set.getIntervals().get(random.nextInt(set.getIntervals().size()));
            int point = switch (random.nextInt(8)) {
                case 0 -> range.a;
                case 1 -> range.a + random.nextInt(range.length());
                case 2 -> range.b;
                case 3, 4 -> 32 + random.nextInt(95);
                default -> earlier.isEmpty() ? range.a : earlier.get(random.nextInt(earlier.size()));
            };
            boolean isSurrogate = point >= 0xD800 && point <= 0xDFFF;
            if (point >= 0 && !isSurrogate && set.contains(point)) return point;
        }
        return -1;
    }
}
