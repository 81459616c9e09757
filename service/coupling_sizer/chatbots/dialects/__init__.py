"""Every vendor format, by the name that `format` takes."""

from collections.abc import Mapping

from coupling_sizer.chatbots.dialects.anthropic import Anthropic
from coupling_sizer.chatbots.dialects.base import Dialect
from coupling_sizer.chatbots.dialects.bedrock import Bedrock
from coupling_sizer.chatbots.dialects.gemini import Gemini
from coupling_sizer.chatbots.dialects.json_schema import JsonSchema
from coupling_sizer.chatbots.dialects.mcp import Mcp
from coupling_sizer.chatbots.dialects.openai import OpenAIChat, OpenAIResponses

DIALECTS: Mapping[str, Dialect] = {
    dialect.name: dialect
    for dialect in (
        JsonSchema(), OpenAIChat(), OpenAIResponses(), Anthropic(), Gemini(), Bedrock(), Mcp(),
    )
}  # fmt: skip
