/** Calls: overload resolution, arguments and dynamic dispatch. */

import { error, warning } from "../descriptor";

export const AmbiguousCall = error(121, "Both '{0}' and '{1}' fit these arguments, and neither fits better");
export const NotCallable = error(149, "Only a method or a delegate can be called");
export const FinalizerCalled = error(245, "A finalizer is called by the runtime alone; 'Dispose' is the way to clean up early");
export const BaseFinalizerCalled = error(250, "The base type's finalizer runs by itself after this one");
export const TypeArgumentsNotInferred = error(411, "The arguments do not determine the type arguments of '{0}'; write them out");
export const WrongArgumentCount = error(1501, "No overload of '{0}' has room for exactly {1} argument(s)");
export const ArgumentDoesNotConvert = error(1503, "Argument {0} is '{1}', but '{2}' is expected by '{3}'");
export const WrongDelegateArgumentCount = error(1593, "The delegate '{0}' has no room for exactly {1} argument(s)");
export const ArgumentHasExtraModifier = error(1615, "Argument {0} is passed by value; remove '{1}'");
export const ArgumentLacksModifier = error(1620, "Argument {0} needs '{1}' before it");
export const WrongConstructorArgumentCount = error(1729, "No constructor of '{0}' has room for exactly {1} argument(s)");
export const PositionalAfterNamed = error(1738, "Before C# 7.2, an argument without a name cannot follow one with a name");
export const NoSuchParameter = error(1739, "The closest overload of '{0}' has no parameter '{1}'");
export const ArgumentNamedTwice = error(1740, "There is already an argument named '{0}'");
export const NamedArgumentAlreadyGiven = error(1744, "'{0}' already has an argument, by position");
export const NoSuchDelegateParameter = error(1746, "The delegate '{0}' has no parameter '{1}'");
export const WrongExtensionReceiver = error(1929, "'{0}' has no member '{1}', and the closest extension, '{2}', is for '{3}'");
export const WrongInitializerArguments = error(1950, "This element does not fit '{0}', the closest 'Add' method");
export const InitializerAddIsStatic = error(1921, "'{0}' is static, so it cannot fill a collection");
export const InitializerAddTakesReference = error(1954, "'{0}' takes a 'ref' or 'out' parameter, which an initializer cannot pass");
export const MissingArgument = error(7036, "'{1}' needs an argument for '{0}'");
export const NamedArgumentOutOfPlace = error(8323, "'{0}' is not in its own position, so the arguments after it need names too");
export const WrongFunctionPointerArgumentCount = error(8756, "The function pointer '{0}' cannot be given {1} argument(s)");
export const UnmanagedCallersOnlyCalled = error(8901, "'{0}' is for unmanaged callers only; call it through a function pointer");
export const NamedFunctionPointerArgument = error(8905, "The parameters of a function pointer have no names");
export const RefPassedToIn = warning(9191, "Argument {0} is for an 'in' parameter, so 'ref' means no more than 'in'");
export const ArgumentNeedsRefOrIn = warning(9192, "Argument {0} is for a 'ref readonly' parameter; write 'ref' or 'in' before it");
export const ArgumentShouldBeVariable = warning(9193, "Argument {0} is for a 'ref readonly' parameter, which expects a variable");
export const RefPassedToInTooEarly = error(9194, "Argument {0} is for an 'in' parameter, which accepts 'ref' only from C# 12");
export const ArgumentNeedsIn = warning(9195, "Argument {0} is for a 'ref readonly' parameter; write 'in' before it");
export const AmbiguousExtension = error(9339, "Both extensions '{0}' and '{1}' fit, and neither fits better");

export const DynamicBaseCall = error(1971, "A call through 'base' cannot wait until run time; cast the dynamic arguments of '{0}'");
export const DynamicExtensionCall = error(
  1973,
  "'{1}' extends '{0}', and extensions are not found at run time; cast the dynamic arguments",
);
export const DynamicConditionalCall = warning(1974, "This dynamic call may fail at run time, because an overload of '{0}' is conditional");
export const DynamicMethodGroupArgument = error(
  1976,
  "A method cannot be passed to a dynamic operation; call it, or cast it to a delegate",
);
export const DynamicLambdaArgument = error(1977, "A lambda passed to a dynamic operation needs a cast to a delegate or expression type");
export const DynamicArgumentType = error(1978, "A value of type '{0}' cannot be passed to a dynamic operation");
export const DynamicQuery = error(1979, "A query cannot run over a dynamic source or join a dynamic sequence");
export const DynamicParamsOfLocalFunction = error(8108, "A dynamic argument could be all of '{0}' in '{1}' or one element; cast it");
export const OutVariableTypeNotInferred = error(8197, "Nothing here says which type '{0}' has");
export const DynamicGenericLocalFunction = error(8322, "The type arguments of the local function '{0}' cannot come from dynamic arguments");
export const DynamicNamedBeforePositional = error(8324, "In a dynamic call, arguments with names come last");
export const DynamicInArgument = error(8364, "An 'in' argument cannot be passed to a dynamic operation");
export const DynamicParamsCollection = error(9218, "'{0}' fits only by gathering a 'params' collection, which a dynamic call cannot do");
export const DynamicCallOnRefStruct = error(9230, "A dynamic call cannot be made on a value of type '{0}'");
