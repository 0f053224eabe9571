import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/**
 * Prints the declarations whose Javadoc has the hidden tag, one a line, as japicmp's exclusions:
 * class files do not show the tag. The arguments are a class path and then source files.
 */
final class HiddenMembers {
  private static final Pattern TAG = Pattern.compile("^\\s*@hidden\\b", Pattern.MULTILINE);

  private final JavacTask task;

  private HiddenMembers(JavacTask task) {
    this.task = task;
  }

  public static void main(String[] args) throws IOException {
    if (args.length < 2) {
      return;
    }
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, null)) {
      List<String> options = List.of("-proc:none", "-encoding", "UTF-8", "-cp", args[0]);
      var sources = files.getJavaFileObjects(Arrays.copyOfRange(args, 1, args.length));
      JavacTask task = (JavacTask) compiler.getTask(null, files, null, options, null, sources);
      task.analyze().forEach(new HiddenMembers(task)::visit);
    }
  }

  private void visit(Element element) {
    String comment = task.getElements().getDocComment(element);
    if (comment != null && TAG.matcher(comment).find()) {
      System.out.println(exclusion(element));
    } else if (element instanceof TypeElement) {
      element.getEnclosedElements().forEach(this::visit);
    }
  }

  private String exclusion(Element element) {
    if (element instanceof TypeElement) {
      return binaryName(element.asType());
    }
    String owner = binaryName(element.getEnclosingElement().asType());
    if (!(element instanceof ExecutableElement method)) {
      return owner + "#" + element.getSimpleName();
    }
    String name =
        method.getKind() == ElementKind.CONSTRUCTOR
            ? owner.substring(owner.lastIndexOf('.') + 1)
            : method.getSimpleName().toString();
    return method.getParameters().stream()
        .map(parameter -> binaryName(parameter.asType()))
        .collect(Collectors.joining(",", owner + "#" + name + "(", ")"));
  }

  private String binaryName(TypeMirror type) {
    TypeMirror erased = task.getTypes().erasure(type);
    if (erased instanceof ArrayType array) {
      return binaryName(array.getComponentType()) + "[]";
    }
    return erased instanceof DeclaredType declared
        ? task.getElements().getBinaryName((TypeElement) declared.asElement()).toString()
        : erased.toString();
  }
}
