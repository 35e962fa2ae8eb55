using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace SpecializedQmc.Generators.Lifting;

// Blocks, declarations and if statements.
internal sealed partial class VariantWriter
{
    /// <param name="statements">Those of one block.</param>
    /// <param name="endsBranch">Whether the last of them is also the last that reads the current mask.</param>
    private void WriteStatements(IReadOnlyList<IOperation> statements, bool endsBranch)
    {
        IOperation[] running = [.. Running(statements)];
        for (int i = 0; i < running.Length; i++)
        {
            IOperation statement = running[i];
            bool isLast = i == running.Length - 1;
            WriteWithOriginal(statement, endsBranch && isLast);
            if (isLast)
            {
                return;
            }

            // A loop that shares the function's mask has returned as soon as that was empty.
            bool hasTestedMask = statement is ILoopOperation && !Divergence.IsDivergent(statement) && Mask.Text == _active;
            if (Divergence.LosesLanes(statement) && !hasTestedMask)
            {
                IOperation[] rest = [.. running.Skip(i + 1)];
                WhileLanesAreLeft(() => WriteStatements(rest, endsBranch));
                return;
            }
        }
    }

    /// <summary>The statements that do something, up to the first that always jumps.</summary>
    private static IEnumerable<IOperation> Running(IEnumerable<IOperation> statements)
    {
        foreach (IOperation statement in statements.Where(statement => statement is not (ILocalFunctionOperation or IEmptyOperation)))
        {
            yield return statement;
            if (statement is IBranchOperation or IReturnOperation or IThrowOperation)
            {
                yield break;
            }
        }
    }

    /// <summary>The statements of an arm or a loop body, with or without braces.</summary>
    private void WriteBody(IOperation body, bool endsBranch) =>
        WriteStatements(body is IBlockOperation block ? block.Operations : [body], endsBranch);

    /// <summary>Puts the user's line above a statement that no longer reads like it.</summary>
    private void WriteWithOriginal(IOperation statement, bool endsBranch)
    {
        List<string> lines = _code.Aside(() => WriteStatement(statement, endsBranch));
        string original = Headline(statement.Syntax);
        bool isCopied = lines.Count > 0 && lines[0] == original;
        if (lines.Count > 1 || (lines.Count == 1 && !isCopied))
        {
            _code.Gap();
            _code.Lines(isCopied || statement is IBlockOperation ? [] : [SyntaxText.Comment(original)]);
        }

        _code.Lines(lines);
    }

    /// <summary>A statement without the statements inside it.</summary>
    private static string Headline(SyntaxNode statement)
    {
        Dictionary<SyntaxNode, string> inner = statement.ChildNodes()
            .Where(child => child is StatementSyntax or ElseClauseSyntax or SwitchSectionSyntax)
            .ToDictionary(child => child, _ => "");
        return SyntaxText.OnOneLine(statement, inner).TrimEnd(' ', '{', '}');
    }

    private void WriteStatement(IOperation statement, bool endsBranch)
    {
        switch (statement)
        {
            case IBlockOperation block:
                _code.Block(null, () => WriteStatements(block.Operations, endsBranch));
                break;
            case IVariableDeclarationGroupOperation group:
                WriteDeclarations(group);
                break;
            case IExpressionStatementOperation expression:
                WriteEffect(expression.Operation);
                break;
            case IConditionalOperation choice when Divergence.IsDivergent(choice):
                WriteMaskedIf(choice);
                break;
            case IConditionalOperation choice:
                WriteUniformIf(choice);
                break;
            case ISwitchOperation choice:
                InOverflowBlock(choice, () => WriteSwitch(choice));
                break;
            case IForEachLoopOperation loop:
                InOverflowBlock(loop, () => WriteLoop(loop));
                break;
            case ILoopOperation loop:
                WriteLoop(loop);
                break;
            case IBranchOperation jump:
                WriteBreakOrContinue(jump, endsBranch);
                break;
            case IReturnOperation { IsImplicit: true, ReturnedValue: null }:
                break;
            case IReturnOperation jump:
                WriteReturn(jump, endsBranch);
                break;
            default:
                WriteThrow((IThrowOperation)statement);
                break;
        }
    }

    /// <summary>The guards of case labels, and the conversion of a foreach item, cannot take checked or unchecked themselves.</summary>
    private void InOverflowBlock(IOperation statement, Action write)
    {
        if (NearestOverflowKeyword(statement) is { } keyword)
        {
            _code.Block(keyword, write);
        }
        else
        {
            write();
        }
    }

    private void WriteDeclarations(IVariableDeclarationGroupOperation group)
    {
        foreach (IVariableDeclaratorOperation declarator in group.Declarations.SelectMany(declaration => declaration.Declarators))
        {
            ILocalSymbol local = declarator.Symbol;
            IOperation? initial = declarator.GetVariableInitializer()?.Value;
            if (local.IsConst)
            {
                string type = ScalarTypeText(local.Type);
                _code.Line($"const {type} {NamePool.Escape(local.Name)} = {Lift(initial!)};");
            }
            else
            {
                Declare(local, initial is null ? null : Lift(initial), initial ?? declarator);
            }
        }
    }

    private void Declare(ISymbol variable, Value? initial, IOperation source)
    {
        Value declared = VariableValue(variable);
        Value[]? values = initial is null ? null : Parts(InForm(initial, declared.Form, source));
        bool isEarly = SpansSections(variable);
        if (isEarly)
        {
            DeclareEarly(variable);
        }

        Value[] parts = Parts(declared);
        for (int i = 0; i < parts.Length; i++)
        {
            string scope = i == 0 && variable is ILocalSymbol { ScopedKind: ScopedKind.ScopedValue } ? "scoped " : "";
            string type = isEarly ? "" : $"{scope}{TypeText(parts[i])} ";
            _code.Line($"{type}{parts[i]} = {values?[i].Text ?? "default"};");
        }
    }

    /// <summary>An expression whose value is not used.</summary>
    private void WriteEffect(IOperation expression)
    {
        if (IsCompiledOut(expression))
        {
            return;
        }

        if (_variant.IsPlain(expression))
        {
            WriteScalarStatement(ScalarText(expression, []), expression);
        }
        else if (IsLiftedAssignment(expression))
        {
            Assign(expression, needsValue: false);
        }
        else if (expression is IInvocationOperation call && Function.Callees.ContainsKey(call))
        {
            _code.Line($"{HelperCall(call)};");
        }
        else if (!TryWriteSpanCommand(expression))
        {
            RunAsScalar(expression, needsValue: false);
        }
    }

    /// <summary>A call such as Debug.Assert in a Release build, whose arguments are not evaluated either.</summary>
    private static bool IsCompiledOut(IOperation expression)
    {
        if (expression is not IInvocationOperation { TargetMethod: var method })
        {
            return false;
        }

        if (!method.IsConditional)
        {
            return method is { IsPartialDefinition: true, PartialImplementationPart: null };
        }

        SyntaxTree file = expression.Syntax.SyntaxTree;
        if (file.GetRoot().GetFirstDirective(each => each is DefineDirectiveTriviaSyntax or UndefDirectiveTriviaSyntax) is not null)
        {
            throw new CannotLiftException(
                expression, "has a conditional call in a file with #define or #undef", "Put the symbol in the project.");
        }

        return !method.GetAttributes().Any(mark => mark.AttributeClass.Is("System.Diagnostics.ConditionalAttribute")
            && file.Options.PreprocessorSymbolNames.Contains(mark.ConstructorArguments[0].Value));
    }

    private void WriteUniformIf(IConditionalOperation choice)
    {
        _code.Block($"if ({Lift(choice.Condition)})", () => WriteBody(choice.WhenTrue, endsBranch: false));
        if (choice.WhenFalse is { } otherwise)
        {
            _code.Block("else", () => WriteBody(otherwise, endsBranch: false));
        }
    }

    /// <summary>Both masks come first, since the first arm may change what the condition read.</summary>
    private void WriteMaskedIf(IConditionalOperation choice)
    {
        Value taken = Snapshot(AmongActive(Lift(choice.Condition)), "taken");
        Value? notTaken = choice.WhenFalse is null ? null : Snapshot(AmongActive(Not(taken)), "notTaken");
        WriteArm(taken, choice.WhenTrue);
        if (notTaken is not null)
        {
            _code.Gap();
            _code.Line("// else");
            WriteArm(notTaken, choice.WhenFalse!);
        }
    }

    private void WriteArm(Value mask, IOperation arm)
    {
        if (IsHarmless(arm))
        {
            // It runs with no test. The braces show which statements the mask governs.
            _code.Block(null, () => InScope(new(ScopeKind.Branch, mask.Text, null), () => WriteBody(arm, endsBranch: true)));
        }
        else
        {
            Branch(mask, () => WriteBody(arm, endsBranch: true));
        }
    }
}
