package dev.catchment.solver;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a program can rely on in the public API, one fact to a line. Run with a release's jars on the class path, it prints
 * that release's list for {@link ReleasedApiTest}.
 */
final class Signatures {
    /** Marks a method that a user's own class must have. */
    static final String REQUIRES = " requires ";

    private static final String PACKAGE = Solver.class.getPackageName();

    private Signatures() {}

    public static void main(String[] args) throws IOException, URISyntaxException, ClassNotFoundException {
        ofApi().forEach(System.out::println);
    }

    static List<String> ofApi() throws IOException, URISyntaxException, ClassNotFoundException {
        Path classes = Path.of(
                Solver.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        if (Files.isDirectory(classes)) {
            return under(classes);
        }
        try (FileSystem jar = FileSystems.newFileSystem(classes)) {
            return under(jar.getPath("/"));
        }
    }

    private static List<String> under(Path root) throws IOException, ClassNotFoundException {
        List<String> facts = new ArrayList<>();
        try (Stream<Path> files = Files.list(root.resolve(PACKAGE.replace('.', '/')))) {
            for (String file : files.map(path -> path.getFileName().toString()).toList()) {
                if (file.matches("\\w+\\.class")) {
                    facts.addAll(of(Class.forName(PACKAGE + "." + file.replace(".class", ""))));
                }
            }
        }
        return facts.stream().distinct().sorted().toList();
    }

    /** The facts about a type and those nested in it, or none if it is not public. */
    static List<String> of(Class<?> type) {
        if (!Modifier.isPublic(type.getModifiers())) {
            return List.of();
        }
        List<String> facts = new ArrayList<>();
        facts.add(type.isInterface() ? "is an interface" : type.isEnum() ? "is an enum" : "is a class");
        if (type.isRecord()) {
            facts.add("is a record");
        }
        boolean open = !Modifier.isFinal(type.getModifiers()) && !type.isSealed();
        if (open) {
            facts.add("is open to subtypes");
        }
        Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Arrays.stream(type.getGenericInterfaces()))
                .filter(parent -> !List.of(Object.class, Record.class).contains(parent))
                .forEach(parent -> facts.add("extends " + name(parent)));
        Arrays.stream(type.getConstructors()).forEach(made -> facts.add("new" + parameters(made)));
        Arrays.stream(type.getFields())
                .forEach(field -> facts.add(scope(field) + field.getName() + ": " + name(field.getGenericType())));
        for (Method method : type.getMethods()) {
            if (method.getDeclaringClass().getPackageName().equals(PACKAGE) && !method.isBridge()) {
                String call = method.getName() + parameters(method) + ": " + name(method.getGenericReturnType());
                facts.add(scope(method) + call);
                if (open && Modifier.isAbstract(method.getModifiers())) {
                    facts.add(REQUIRES.stripLeading() + call);
                }
            }
        }
        return Stream.concat(
                        facts.stream().map(fact -> name(type) + " " + fact),
                        Arrays.stream(type.getDeclaredClasses()).flatMap(nested -> of(nested).stream()))
                .toList();
    }

    private static String scope(Member member) {
        return Modifier.isStatic(member.getModifiers()) ? "static " : "";
    }

    private static String parameters(Executable code) {
        String list = Arrays.stream(code.getGenericParameterTypes())
                .map(Signatures::name)
                .collect(joining(", "));
        return "(" + (code.isVarArgs() ? list.replaceFirst("\\[]$", "...") : list) + ")"
                + Arrays.stream(code.getGenericExceptionTypes())
                        .map(thrown -> " throws " + name(thrown))
                        .collect(joining());
    }

    private static String name(Type type) {
        return type.getTypeName().replace(PACKAGE + ".", "").replace("java.lang.", "");
    }
}
