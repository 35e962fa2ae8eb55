using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace SpecializedQmc.Generators.Lifting;

/// <summary>
/// What to inline. The JIT stops inlining in a method that has about 900 locals, and an Exp that it leaves half inlined is far
/// slower than one that is called. The counts of locals here are generous estimates.
/// </summary>
internal static class JitBudget
{
    private const int MostLocals = 750;
    private const int LocalsOfExp = 180;
    private const int LocalsOfGather = 80;
    private const int LocalsOfOtherStep = 2;

    /// <summary>A helper of at most this many operations is inlined.</summary>
    private const int SmallHelper = 60;

    public static bool IsInlined(Function helper) =>
        helper.Body.Tree().Count() <= SmallHelper && !helper.Body.Tree().Any(Operations.IsStackAlloc);

    public static bool HasRoomForExp(Variant root) => Locals(root, MostLocals) <= MostLocals;

    /// <summary>As if every helper were inlined. Counting stops once it has passed the room that is left.</summary>
    private static int Locals(Variant variant, int room)
    {
        int locals = 0;
        foreach (IOperation step in variant.Function.Body.Tree().Where(step => !variant.IsPlain(step)).TakeWhile(_ => locals <= room))
        {
            locals += step switch
            {
                IInvocationOperation { TargetMethod.Name: "Exp" } when Calls.IsPortableFunction(step) => LocalsOfExp,
                _ when variant.Function.Callees.ContainsKey(step) => LocalsOfOtherStep + Locals(variant.CalleeOf(step), room - locals),
                _ when step.AsElement() is var (_, index) && variant.FormOf(index) != Form.Uniform => LocalsOfGather,
                _ => LocalsOfOtherStep,
            };
        }

        return locals;
    }
}
