package io.github.fairbisection.stopping;

import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Rewrites a class so that it reports its work to {@link Steps}, and takes its time from there. A step is a jump
 * backwards, a call of a lambda, or a few entries of an array or a range that the JDK passes over.
 */
final class StepCounting extends MethodVisitor {
    private static final String STEPS = Type.getInternalName(Steps.class);

    /** The JDK fills, copies and compares about so many entries in the time of one step. */
    private static final int BULK = 8;

    /** Local variables from this one on are free to hold the arguments of a call. */
    private static final int SPARE_LOCAL = 120;

    private final Set<Label> passed = new HashSet<>();
    private final boolean isLambda;

    private StepCounting(MethodVisitor writer, boolean isLambda) {
        super(Opcodes.ASM9, writer);
        this.isLambda = isLambda;
    }

    static byte[] rewrite(byte[] classFile) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        ClassVisitor methods = new ClassVisitor(Opcodes.ASM9, writer) {
            @Override
            public MethodVisitor visitMethod(int access, String name, String type, String generic, String[] thrown) {
                return new StepCounting(
                        super.visitMethod(access, name, type, generic, thrown), name.startsWith("lambda$"));
            }
        };
        new ClassReader(classFile).accept(methods, 0);
        return writer.toByteArray();
    }

    @Override
    public void visitCode() {
        super.visitCode();
        if (isLambda) {
            report("takeOne", "()V");
        }
    }

    @Override
    public void visitLabel(Label label) {
        passed.add(label);
        super.visitLabel(label);
    }

    @Override
    public void visitJumpInsn(int opcode, Label target) {
        if (passed.contains(target)) {
            report("takeOne", "()V");
        }
        super.visitJumpInsn(opcode, target);
    }

    @Override
    public void visitIntInsn(int opcode, int operand) {
        super.visitIntInsn(opcode, operand);
        if (opcode == Opcodes.NEWARRAY) {
            countArrayOnStack();
        }
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
        super.visitTypeInsn(opcode, type);
        if (opcode == Opcodes.ANEWARRAY) {
            countArrayOnStack();
        }
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String type, boolean isInterface) {
        if (owner.equals("java/lang/System") && name.equals("nanoTime")) {
            report(name, type);
            return;
        }
        boolean copies = (owner.startsWith("[") && name.equals("clone")) || name.startsWith("copyOf");
        boolean isBulk = owner.equals("java/util/Arrays") || owner.matches("java/util/stream/\\w+Stream");
        if (opcode == Opcodes.INVOKESTATIC && isBulk && !copies && !name.equals("binarySearch")) {
            countArguments(type, name.equals("fill") || name.equals("equals") ? BULK : 1);
        }
        super.visitMethodInsn(opcode, owner, name, type, isInterface);
        if (copies && (owner.startsWith("[") || isBulk)) {
            countArrayOnStack();
        }
    }

    private void countArrayOnStack() {
        super.visitInsn(Opcodes.DUP);
        super.visitLdcInsn(BULK);
        report("takeArray", "(Ljava/lang/Object;I)V");
    }

    /** Counts the array, or the range of an array, that the arguments on the stack begin with. */
    private void countArguments(String type, int entriesPerStep) {
        Type[] arguments = Type.getArgumentTypes(type);
        if (!type.startsWith("([")) {
            return;
        }
        for (int i = arguments.length - 1; i >= 0; i--) {
            super.visitVarInsn(arguments[i].getOpcode(Opcodes.ISTORE), SPARE_LOCAL + 2 * i);
        }
        for (int i = 0; i < arguments.length; i++) {
            super.visitVarInsn(arguments[i].getOpcode(Opcodes.ILOAD), SPARE_LOCAL + 2 * i);
        }
        if (arguments.length > 2 && arguments[1].equals(Type.INT_TYPE) && arguments[2].equals(Type.INT_TYPE)) {
            super.visitVarInsn(Opcodes.ILOAD, SPARE_LOCAL + 2);
            super.visitVarInsn(Opcodes.ILOAD, SPARE_LOCAL + 4);
            super.visitLdcInsn(entriesPerStep);
            report("takeRange", "(III)V");
        } else {
            super.visitVarInsn(Opcodes.ALOAD, SPARE_LOCAL);
            super.visitLdcInsn(entriesPerStep);
            report("takeArray", "(Ljava/lang/Object;I)V");
        }
    }

    private void report(String name, String type) {
        super.visitMethodInsn(Opcodes.INVOKESTATIC, STEPS, name, type, false);
    }
}
