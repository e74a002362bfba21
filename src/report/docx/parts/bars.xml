<c:barChart>
  <c:barDir val="bar"/><c:grouping val="clustered"/><c:varyColors val="0"/>
  {series}
  <c:gapWidth val="50"/><c:axId val="1"/><c:axId val="2"/>
</c:barChart>
<c:catAx>
  <c:axId val="1"/><c:scaling><c:orientation val="maxMin"/></c:scaling><c:delete val="0"/><c:axPos val="l"/>
  {x title}
  <c:majorTickMark val="none"/><c:minorTickMark val="none"/><c:tickLblPos val="low"/>
  <c:crossAx val="2"/><c:crosses val="autoZero"/><c:tickLblSkip val="1"/>
</c:catAx>
<c:valAx>
  <c:axId val="2"/><c:scaling><c:orientation val="minMax"/></c:scaling><c:delete val="0"/><c:axPos val="b"/>
  <c:majorGridlines><c:spPr><a:ln><a:solidFill><a:srgbClr val="D9D9D9"/></a:solidFill></a:ln></c:spPr></c:majorGridlines>
  {y title}
  <c:numFmt formatCode="General" sourceLinked="0"/>
  <c:majorTickMark val="out"/><c:minorTickMark val="none"/><c:tickLblPos val="nextTo"/>
  <c:crossAx val="1"/><c:crosses val="max"/><c:crossBetween val="between"/>
</c:valAx>
