<c:dLbls>
  <c:numFmt formatCode="General" sourceLinked="0"/>
  <c:showLegendKey val="0"/><c:showVal val="1"/><c:showCatName val="0"/><c:showSerName val="0"/>
  <c:showPercent val="0"/><c:showBubbleSize val="0"/>
</c:dLbls>
