<!DOCTYPE qgis>
<qgis version="3.28" styleCategories="Symbology">
  {%- macro fill(colour, style, outline_mm=none) %}
  <layer class="SimpleFill" enabled="1" pass="0"><Option type="Map">
    <Option name="color" type="QString" value="{{ colour }}"/>
    <Option name="style" type="QString" value="{{ style }}"/>
    <Option name="outline_style" type="QString" value="{{ 'no' if outline_mm is none else 'solid' }}"/>
    <Option name="outline_color" type="QString" value="{{ colour }}"/>
    <Option name="outline_width" type="QString" value="{{ outline_mm or 0 }}"/>
  </Option></layer>
  {%- endmacro %}
  <renderer-v2 type="{{ 'categorizedSymbol' if attribute else 'singleSymbol' }}" attr="{{ attribute }}">
    <categories>
      {%- for category in categories %}
      <category value="{{ category.value }}" label="{{ category.label }}" symbol="{{ loop.index0 }}" render="true"/>
      {%- endfor %}
    </categories>
    <symbols>
      {%- for category in categories %}
      <symbol name="{{ loop.index0 }}" type="{{ symbol }}" alpha="1">
        {%- if symbol == "marker" %}
        <layer class="SimpleMarker" enabled="1" pass="0"><Option type="Map">
          <Option name="name" type="QString" value="{{ 'circle' if attribute else 'diamond' }}"/>
          <Option name="color" type="QString" value="{{ category.colour }}"/>
          <Option name="outline_color" type="QString" value="34,34,34,255"/>
          <Option name="size" type="QString" value="{{ 2 if attribute else 3.5 }}"/>
        </Option></layer>
        {%- elif attribute %}
        {#- A hairline of its own colour closes the pale seams between cells. #}
        {{ fill(category.colour, "solid", 0) }}
        {%- if category.brush %}{{ fill(ink, category.brush) }}{% endif %}
        {%- else %}
        {{ fill("34,34,34,255", "no", 0.5) if layer == "wards" else fill("133,133,133,255", "no", 0.1) }}
        {%- endif %}
      </symbol>
      {%- endfor %}
    </symbols>
  </renderer-v2>
</qgis>
