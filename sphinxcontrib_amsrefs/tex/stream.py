"""A stream of tokens, from which commands read their arguments."""

from __future__ import annotations

import re

from ..model.limits import TOKENS_READ_AGAIN, LimitError
from ..model.tokens import BRACE_STEPS, Tokens, is_text


class Stream:
    """Tokens still to be read. What a macro expands to is pushed back in front."""

    __slots__ = ("pushed", "stack")

    def __init__(self, tokens: Tokens) -> None:
        self.stack = [*reversed(tokens)]
        self.pushed = 0

    def __bool__(self) -> bool:
        return bool(self.stack)

    def push(self, tokens: Tokens) -> None:
        """Put tokens in front, to be read next."""
        # Every opening that is never closed has all the rest read again.
        self.pushed += len(tokens)
        if self.pushed > TOKENS_READ_AGAIN:
            raise LimitError(f"more than {TOKENS_READ_AGAIN:,} of its tokens have to be read again")
        self.stack.extend(reversed(tokens))

    def pop(self) -> str:
        return self.stack.pop()

    def peek(self) -> str:
        """The next token, which stays unread, or an empty string."""
        return self.stack[-1] if self.stack else ""

    def drop(self, characters: int) -> None:
        """Remove the start of the next token."""
        rest = self.stack.pop()[characters:]
        if rest:
            self.stack.append(rest)

    def skip_spaces(self) -> None:
        while self.stack and self.stack[-1][0] == " ":
            self.drop(1)

    def take(self, character: str) -> bool:
        """Read the character if it comes next, perhaps after a space."""
        if self.peek() == " " and len(self.stack) > 1 and self.stack[-2][0] == character:
            self.stack.pop()
        ahead = self.peek()
        if not ahead.lstrip(" ").startswith(character):
            return False
        self.drop(ahead.index(character) + 1)
        return True

    def take_pattern(self, pattern: str) -> str:
        """Read what a regular expression matches at the start of the next token."""
        found = re.match(pattern, self.peek())
        if found and found[0]:
            self.drop(found.end())
        return found[0] if found else ""

    def argument(self) -> Tokens:
        """A group's contents, a command or one character; nothing at the end of a group."""
        stack = self.stack
        if len(stack) > 2 and stack[-1] == "{" and stack[-3] == "}" and stack[-2] not in ("{", "}"):
            inside = [stack[-2]]  # a group of one token, as most are
            del stack[-3:]
            return inside
        if stack and stack[-1][0] == " ":
            self.skip_spaces()
        if not stack or stack[-1] == "}":
            return ()
        token = stack[-1]
        if token == "{":
            stack.pop()
            inside = self.rest_of_group()
            del stack[-1:]
            return inside
        self.drop(1 if is_text(token) else len(token))
        return (token[0] if is_text(token) else token,)

    def word(self) -> str:
        """An argument that is a name, not text to print."""
        return "".join(self.argument()).strip()

    def rest_of_group(self) -> list[str]:
        """All up to the brace that closes the current group, which stays unread."""
        inside, depth = [], 0
        for token in reversed(self.stack):
            if token == "{":
                depth += 1
            elif token == "}":
                if not depth:
                    break
                depth -= 1
            inside.append(token)
        del self.stack[len(self.stack) - len(inside) :]
        return inside

    def until(self, delimiter: str) -> list[str] | None:
        """All before a token or piece of text, which is consumed; None if it never comes."""
        stack, inside, depth = self.stack, list[str](), 0
        textual = is_text(delimiter)
        while stack and (depth or stack[-1] != "}"):
            token = stack.pop()
            if not depth and token == delimiter:
                return inside
            if not depth and textual and is_text(token) and delimiter in token:
                head, _, tail = token.partition(delimiter)
                self.push([tail] if tail else [])
                return [*inside, head] if head else inside
            depth += BRACE_STEPS.get(token, 0)
            inside.append(token)
        self.push(inside)
        return None

    def optional(self) -> Tokens | None:
        """An argument in square brackets, if there is one."""
        if not self.take("["):
            return None
        inside = self.until("]")
        if inside is None:
            self.push(["["])
        return inside
