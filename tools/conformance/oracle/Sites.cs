using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

/// <summary>The places in a file where a measure can ask a question or make a mistake, as [start, end] offsets.</summary>
static class Sites
{
    public static object Of(SemanticModel model)
    {
        var root = model.SyntaxTree.GetRoot();
        var nodes = root.DescendantNodes().ToList();
        var tokens = root.DescendantTokens().Where(token => token.Span.Length > 0).ToList();
        var names = nodes.OfType<SimpleNameSyntax>().Where(name => name.Ancestors().Any(node => node is StatementSyntax or ArrowExpressionClauseSyntax)).ToList();
        return new
        {
            members = Spans(names.Where(IsAfterDot).Select(name => name.Identifier.Span)),
            values = Spans(names.Where(name => !IsAfterDot(name) && !SyntaxFacts.IsInTypeOnlyContext(name) && !name.IsVar).Select(name => name.Identifier.Span)),
            types = Spans(nodes.OfType<TypeSyntax>().Where(type => type.Parent is VariableDeclarationSyntax or ParameterSyntax or MethodDeclarationSyntax or PropertyDeclarationSyntax).Select(type => type.Span)),
            literals = Spans(nodes.OfType<LiteralExpressionSyntax>().Select(literal => literal.Span)),
            statements = Spans(nodes.OfType<StatementSyntax>().Where(statement => statement.Parent is BlockSyntax or SwitchSectionSyntax).Select(statement => statement.Span)),
            declarations = Spans(nodes.OfType<MemberDeclarationSyntax>().Where(member => member.Parent is TypeDeclarationSyntax).Select(member => member.Span)),
            arguments = Spans(nodes.OfType<ArgumentSyntax>().Select(WithItsComma)),
            calls = Spans(nodes.OfType<ExpressionSyntax>().Where(IsWholeCall).Select(call => call.Span)),
            usings = Spans(nodes.OfType<UsingDirectiveSyntax>().Select(directive => directive.Span)),
            keywords = Spans(tokens.Where(token => token.IsKeyword()).Select(token => token.Span)),
            punctuation = Spans(tokens.Where(token => SyntaxFacts.IsPunctuation(token.Kind())).Select(token => token.Span)),
            expressions = nodes.OfType<ExpressionSyntax>().Where(CanStandAlone).Select(WithLaterPlace).OfType<int[]>().ToList(),
        };
    }

    static List<int[]> Spans(IEnumerable<TextSpan> spans) => [.. spans.Select(span => new[] { span.Start, span.End })];

    static bool IsAfterDot(SimpleNameSyntax name) =>
        name.Parent is MemberBindingExpressionSyntax || (name.Parent is MemberAccessExpressionSyntax access && access.Name == name);

    static bool IsWholeCall(ExpressionSyntax expression) =>
        expression is InvocationExpressionSyntax or BaseObjectCreationExpressionSyntax;

    static TextSpan WithItsComma(ArgumentSyntax argument) =>
        argument.GetFirstToken().GetPreviousToken() is var before && before.IsKind(SyntaxKind.CommaToken) ? TextSpan.FromBounds(before.SpanStart, argument.Span.End)
        : argument.GetLastToken().GetNextToken() is var after && after.IsKind(SyntaxKind.CommaToken) ? TextSpan.FromBounds(argument.SpanStart, after.Span.End)
        : argument.Span;

    static bool CanStandAlone(ExpressionSyntax expression) =>
        expression is InvocationExpressionSyntax or BinaryExpressionSyntax or ElementAccessExpressionSyntax or ObjectCreationExpressionSyntax
            or ConditionalAccessExpressionSyntax or AwaitExpressionSyntax or QueryExpressionSyntax
        && expression.Span.Length < 400 && !expression.ContainsDirectives
        && expression.GetFirstToken().Parent is not (MemberBindingExpressionSyntax or BracketedArgumentListSyntax)
        && !expression.DescendantNodes().OfType<VariableDesignationSyntax>().Any();

    /// <summary>An expression, and the start of the next statement: a place where it does not stand, but may bind.</summary>
    static int[]? WithLaterPlace(ExpressionSyntax expression)
    {
        if (expression.FirstAncestorOrSelf<StatementSyntax>() is not { Parent: BlockSyntax block } statement) return null;
        var next = block.Statements.ElementAtOrDefault(block.Statements.IndexOf(statement) + 1) ?? statement;
        return [expression.SpanStart, expression.Span.End, next.SpanStart];
    }
}
