using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

/// <summary>Roslyn's flow analysis of a statement, and its map from the arguments of a call to the parameters.</summary>
static class Regions
{
    public static object DataFlow(SemanticModel model, Range range)
    {
        var flow = model.AnalyzeDataFlow(Find<StatementSyntax>(model, range))!;
        return new
        {
            succeeded = flow.Succeeded,
            variablesDeclared = Named(flow.VariablesDeclared),
            readInside = Named(flow.ReadInside),
            writtenInside = Named(flow.WrittenInside),
            readOutside = Named(flow.ReadOutside),
            writtenOutside = Named(flow.WrittenOutside),
            dataFlowsIn = Named(flow.DataFlowsIn),
            dataFlowsOut = Named(flow.DataFlowsOut),
            alwaysAssigned = Named(flow.AlwaysAssigned),
            captured = Named(flow.Captured),
        };
    }

    public static object ControlFlow(SemanticModel model, Range range)
    {
        var flow = model.AnalyzeControlFlow(Find<StatementSyntax>(model, range))!;
        return new
        {
            entryPoints = Placed(flow.EntryPoints),
            exitPoints = Placed(flow.ExitPoints),
            returnStatements = Placed(flow.ReturnStatements),
            startPointIsReachable = flow.StartPointIsReachable,
            endPointIsReachable = flow.EndPointIsReachable,
        };
    }

    /// <summary>In the order of evaluation. Null for what only looks like a call, such as `nameof(x)`.</summary>
    public static object Arguments(SemanticModel model, Range range)
    {
        IEnumerable<IArgumentOperation>? arguments = model.GetOperation(Find<ExpressionSyntax>(model, range)) switch
        {
            IInvocationOperation call => call.Arguments,
            IObjectCreationOperation creation => creation.Arguments,
            _ => null,
        };
        return new { arguments = arguments?.Select(argument => new { parameter = argument.Parameter?.Name, variant = argument.ArgumentKind.ToString() }) };
    }

    static T Find<T>(SemanticModel model, Range range) where T : SyntaxNode =>
        model.SyntaxTree.GetRoot().FindNode(LineMap.Of(model.SyntaxTree.GetText()).Span(range), getInnermostNodeForTie: true).FirstAncestorOrSelf<T>()!;

    static object Named(IEnumerable<ISymbol> symbols) => symbols.Select(symbol => new { name = symbol.Name });

    static object Placed(IEnumerable<SyntaxNode> nodes) => nodes.Select(node => new { range = Queries.RangeOf(node.GetLocation()) });
}
